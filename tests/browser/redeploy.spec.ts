// A site that is published again, on a host that lets browsers keep its files for ten minutes, as
// GitHub Pages does. Nothing here may use page.route, which turns the browser's cache off.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { expect, type Page, test } from "@playwright/test";
import sirv from "sirv";
import { button, idle, openPage, runToEnd } from "./support.ts";

const BUILT = process.env.GREENROUTE_SITE ?? "dist";
const NEXT_BUILD = "0123456789abcdef";

function publish(built: string, name: string): RequestListener {
  const output = test.info().outputPath(name);
  execFileSync("node", ["--import", "tsx", "scripts/site/package.ts", built, output]);
  return sirv(join(output, "site"), { maxAge: 600, etag: true });
}

/** The fingerprint of the sources, with which the solver's worker greets the page. */
function buildOfWorker(page: Page): Promise<string> {
  return page.evaluate(() => {
    const meta = document.querySelector<HTMLMetaElement>("meta[name=greenroute-worker]");
    const worker = new Worker(meta?.content ?? "");
    return new Promise<string>((resolve, reject) => {
      worker.onerror = reject;
      worker.onmessage = ({ data }) => resolve(data.split(" ")[0]);
    });
  });
}

/** What trunk would build from changed sources: another fingerprint, and a new name for the app. */
function rebuild(build: string): string {
  const folder = test.info().outputPath("rebuilt");
  const change = (text: string) =>
    text.replaceAll(build, NEXT_BUILD).replace(/\bapp-[0-9a-f]+(?=\.js|_bg)/g, `app-${NEXT_BUILD}`);
  cpSync(join(BUILT, "data"), join(folder, "data"), { recursive: true });
  for (const file of readdirSync(BUILT, { withFileTypes: true }).filter((it) => it.isFile())) {
    const content = readFileSync(join(BUILT, file.name), "latin1");
    writeFileSync(join(folder, change(file.name)), change(content), "latin1");
  }
  return folder;
}

let site: RequestListener;
let host: Server;
let address: string;

test.beforeEach(async () => {
  site = publish(BUILT, "first");
  host = createServer((request, response) => site(request, response)).listen(0, "127.0.0.1");
  await once(host, "listening");
  address = `http://127.0.0.1:${(host.address() as AddressInfo).port}/`;
});

test.afterEach(() => void host.close());

test("after a redeploy, one reload gives a page and a worker that match", async ({ page }) => {
  const errors = await openPage(page, address);
  await runToEnd(page);

  // The cache is at work: another worker starts with no host to ask.
  site = (_, response) => response.writeHead(503).end();
  const build = await buildOfWorker(page);

  site = publish(rebuild(build), "second");
  await page.reload();
  await idle(page);
  expect(await buildOfWorker(page)).toBe(NEXT_BUILD);
  await runToEnd(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(errors).toEqual([]);
});

test("a worker whose wasm has gone from the host gets a message", async ({ page }) => {
  const whole = site;
  site = (request, response) =>
    /worker.*\.wasm$/.test(request.url ?? "")
      ? response.writeHead(404).end()
      : whole(request, response);
  await openPage(page, address);
  await button(page, "Play").click();
  await expect(page.getByRole("alert").first()).toContainText("could not be loaded");
});
