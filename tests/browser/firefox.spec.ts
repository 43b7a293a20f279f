// A real solve in the machine's own Firefox. Playwright can drive only its patched one, so this
// goes through Puppeteer and WebDriver BiDi.

import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { firefoxPath } from "../../scripts/site/browsers.ts";
import { cost, openPage, runToEnd } from "./support.ts";

test("Firefox finds the same plan as Chromium", async ({ page, baseURL }) => {
  await openPage(page);
  await runToEnd(page);

  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefoxPath,
    defaultViewport: { width: 1280, height: 720 },
    // The test server has a numeric address, and nothing else should be reached.
    extraPrefsFirefox: { "network.dns.disabled": true },
    timeout: 90_000,
  });
  try {
    const tab = await firefox.newPage();
    const errors: unknown[] = [];
    tab.on("pageerror", (error) => errors.push(error));
    await tab.goto(String(baseURL));
    await tab.locator("button::-p-text(Run to…)").click();
    await tab.locator(".menu button::-p-text(The end)").click();
    await tab.waitForSelector('.app[data-finished="true"][data-busy="false"]');
    const found = await tab.$eval(".cost[data-cost]", (figure) => figure.getAttribute("data-cost"));
    expect(Number(found)).toBe(await cost(page));
    expect(errors).toEqual([]);
  } finally {
    await firefox.close();
  }
});
