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

env:
  # A newer Rust brings new lints and WebAssembly features, which must not stop a site by surprise.
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Install Rust
        run: >
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
          --component clippy,rustfmt --target wasm32-unknown-unknown
      - uses: actions/cache@v4
        with:
          path: ~/.cache/greenroute
          key: tools-${{ hashFiles('Cargo.lock', 'scripts/setup/*') }}
          restore-keys: tools-
      - name: Test
        run: scripts/test
      - name: Build, adding the files of class-instances/ if there is such a folder
        run: |
          if [ -d class-instances ]; then scripts/package class-instances; else scripts/package; fi
          cp package/greenroute.html package/site/
      - uses: actions/upload-pages-artifact@v3
        with:
          path: package/site

  deploy:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
