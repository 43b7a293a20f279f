// Measures the page in Chromium, and prints each result as a Markdown table.
//
//   cargo build --release && scripts/package
//   node --import tsx scripts/benchmarks/browser.ts [--minutes 10] [--site FOLDER] [PART...]
//
// The parts are listed in PARTS below; without any, all of them run.

import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { chromium, type Page } from "@playwright/test";
import { openPage } from "../../tests/browser/support.ts";
import { chromiumPath } from "../site/browsers.ts";
import { memory, panning, steps } from "./browser/responsiveness.ts";
import { native, workers } from "./browser/speed.ts";
import { slider, tradeOff } from "./browser/what-if.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    minutes: { type: "string", default: "10" },
    site: { type: "string", default: "package/site" },
  },
});

const PARTS: Record<string, (page: Page) => Promise<void>> = {
  native,
  workers,
  steps,
  memory: (page) => memory(page, Number(values.minutes)),
  panning,
  slider,
  "trade-off": tradeOff,
};

const address = `http://127.0.0.1:${process.env.GREENROUTE_PORT ?? 8098}/greenroute/`;
const server = spawn(process.execPath, [
  "--import",
  "tsx",
  "scripts/site/server.ts",
  `${values.site}`,
  address,
]);
const browser = await chromium.launch({
  executablePath: chromiumPath,
  args: ["--disable-background-networking"],
});
try {
  await serverIsUp();
  console.log(`Chromium ${browser.version()}`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    const part = PARTS[name];
    if (!part)
      throw new Error(`there is no part "${name}": choose from ${Object.keys(PARTS).join(", ")}`);
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const errors = await openPage(page, address);
    await part(page);
    if (errors.length > 0) throw new Error(errors.join("\n"));
    await page.close();
  }
} finally {
  await browser.close();
  server.kill();
}

async function serverIsUp(): Promise<void> {
  for (let attempt = 0; attempt < 100; attempt++) {
    if (
      await fetch(address).then(
        (response) => response.ok,
        () => false,
      )
    )
      return;
    await sleep(100);
  }
  throw new Error(`${values.site} could not be served`);
}
