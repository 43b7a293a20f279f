// The page as scripts/serve builds it, which is without trunk.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "@playwright/test";
import { app, cost, openFile, openPage, runToEnd } from "./support.ts";

/** The server's program, and a profile that is already compiled. scripts/test sets both. */
const { GREENROUTE_SERVER, GREENROUTE_PROFILE = "dev" } = process.env;

test("the served page has its styles, reads a file and solves it", async ({ page }) => {
  test.skip(!GREENROUTE_SERVER, "GREENROUTE_SERVER is not set");
  const flags = ["--port", "0", "--profile", GREENROUTE_PROFILE];
  const server = spawn(GREENROUTE_SERVER ?? "", flags, { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [greeting] = await once(server.stdout, "data");
    const address = /http:\S+/.exec(`${greeting}`)?.[0];
    const errors = await openPage(page, address);
    await expect(app(page).locator("> main")).toHaveCSS("display", "grid");
    await openFile(page, "one.txt", "1 10 999 0\n0 0\n3 4 1\n");
    await runToEnd(page);
    expect(await cost(page)).toBe(10);
    expect(errors).toEqual([]);
    expect((await page.request.get(`${address}Cargo.toml`)).status()).toBe(404);
  } finally {
    server.kill();
  }
});
