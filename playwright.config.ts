// Browser tests run against a site that is already built: GREENROUTE_SITE, or dist/.

import { defineConfig } from "@playwright/test";
import { chromiumPath } from "./scripts/site/browsers.ts";

const site = process.env.GREENROUTE_SITE ?? "dist";
const baseURL = `http://127.0.0.1:${process.env.GREENROUTE_PORT ?? 8099}/course/greenroute/`;

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  // These only end a hung test. No test asserts a speed.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL,
    actionTimeout: 30_000,
    viewport: { width: 1280, height: 720 },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: chromiumPath,
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-gpu",
        "--disable-quic",
        "--disable-sync",
        "--no-first-run",
      ],
    },
  },
  webServer: {
    command: `node --import tsx scripts/site/server.ts "${site}" ${baseURL}`,
    url: baseURL,
  },
});
