// How quickly a "what if" is answered.

import type { Page } from "@playwright/test";
import { button, openExample, step } from "../../../tests/browser/support.ts";
import { openTab } from "../../../tests/browser/what-if.ts";
import { row, spread, table } from "./tools.ts";

export async function slider(page: Page): Promise<void> {
  table("From a slider's move to the painted speeds", "100 customers", "Median", "95%", "Worst");
  await openExample(page, "100 towns, tight windows");
  const panel = await openTab(page, "Prices");
  await step(page);
  const times = await panel.getByRole("slider", { name: "Fuel" }).evaluate(async (element) => {
    const [input, times] = [element as HTMLInputElement, [] as number[]];
    const figure = document.querySelector(".figures .cost");
    for (let move = 0; move < 180; move++) {
      await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      const [before, began] = [figure?.textContent, performance.now()];
      input.value = `${0.5 + 0.05 * (move % 90)}`;
      input.dispatchEvent(new InputEvent("input", { bubbles: true }));
      // A timer that is set in a frame's callback fires once that frame has been painted.
      await new Promise(requestAnimationFrame);
      const after = figure?.textContent;
      await new Promise((resolve) => setTimeout(resolve));
      times.push(performance.now() - began);
      if (after === before) throw new Error("the next frame did not have the new cost");
    }
    return times;
  });
  row("Fuel price", ...spread(times));
}

export async function tradeOff(page: Page): Promise<void> {
  table("A trade-off curve of ten points", "50 customers", "Cores", "Seconds");
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  for (const windows of ["tight", "loose"]) {
    await openExample(page, `50 towns, ${windows} windows`);
    const panel = await openTab(page, "Trade-off");
    const began = performance.now();
    await button(panel, "Plot the trade-off").click();
    await button(panel, "Plot again").waitFor({ timeout: 300_000 });
    row(`${windows} windows`, cores, ((performance.now() - began) / 1000).toFixed(1));
  }
}
