# Publishes the page on GitHub Pages. In the repository's settings, set Pages to "GitHub Actions".
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: ~/.cache/greenroute
          key: tools-${{ hashFiles('Cargo.lock', 'scripts/setup/tools.sh') }}
          restore-keys: tools-
      - name: Build, adding the files of class-instances/ if there is such a folder
        run: |
          if [ -d class-instances ]; then scripts/package class-instances; else scripts/package; fi
          cp package/greenroute.html package/site/
      - uses: actions/upload-pages-artifact@v3
        with:
          path: package/site

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
