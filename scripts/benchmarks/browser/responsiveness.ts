// How quickly the page answers, and how much memory it takes.

import type { Page } from "@playwright/test";
import { button, configure, idle, position, setGrain } from "../../../tests/browser/support.ts";
import { openGenerated, row, spread, table, timeRun, timeUntil } from "./tools.ts";

const AT_REST = '.app[data-busy="false"][data-playing="false"]';

export async function steps(page: Page): Promise<void> {
  table(
    "From a key press to the painted step, at 200 customers",
    "Method",
    "Move",
    "Median",
    "95%",
    "Worst",
  );
  await openGenerated(page, 200, "loose");
  const timeline = page.getByRole("slider", { name: "Timeline" });
  for (const Method of ["Published", "Tuned"]) {
    await configure(page, { Method, Iterations: Method === "Tuned" ? "1000000" : "5000" });
    await timeRun(page);
    const head = Number(await position(page));
    const times: Record<string, number[]> = { Forward: [], Back: [], Pause: [] };
    for (const part of [0.95, 0.1, 0.7, 0.3, 0.5]) {
      await timeline.fill(`${Math.round(part * head)}`);
      // A far jump in a thinned history can take longer than `idle` waits.
      await page.locator(AT_REST).waitFor({ state: "attached", timeout: 120_000 });
      for (const grain of ["Iteration", "Phase", "Action"] as const) {
        await setGrain(page, grain);
        for (let press = 0; press < 10; press++)
          times.Back?.push(await timeUntil(page, "PageUp", AT_REST));
        for (let press = 0; press < 10; press++)
          times.Forward?.push(await timeUntil(page, "PageDown", AT_REST));
      }
      await button(page, "Play").click();
      times.Pause?.push(await timeUntil(page, " ", AT_REST));
    }
    for (const [move, values] of Object.entries(times)) row(Method, move, ...spread(values));
  }
}

/** WebAssembly's memory never shrinks, so each figure is also the most so far. */
async function megabytes(page: Page): Promise<string[]> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  await session.detach();
  // Started a second time, a module hands back what it exports.
  const size = (start: string) => `${start}().then((exports) => exports.memory.buffer.byteLength)`;
  const own = await page.evaluate<number>(size("wasmBindings.default"));
  const workers = await Promise.all(
    page.workers().map((worker) => worker.evaluate<number>(size("wasm_bindgen"))),
  );
  return [own + usedSize, Math.max(...workers)].map((bytes) => `${(bytes / 1e6).toFixed(0)} MB`);
}

export async function memory(page: Page, minutes: number): Promise<void> {
  table("The published method at full speed on 200 customers", "Minute", "Steps", "Page", "Worker");
  await openGenerated(page, 200, "loose");
  await configure(page, { "Restarts (nR)": "1000000" });
  await button(page, "Play").click();
  for (let tenth = 1; tenth <= 10; tenth++) {
    await page.waitForTimeout(minutes * 6000);
    row(((tenth * minutes) / 10).toFixed(1), await position(page), ...(await megabytes(page)));
  }
}

export async function panning(page: Page): Promise<void> {
  table(
    "Between frames while panning 2,000 customers",
    "Search",
    "Median",
    "95%",
    "Worst",
    "Page",
    "Worker",
  );
  await openGenerated(page, 2000, "loose");
  await configure(page, { Method: "Tuned" });
  await button(page, "Play").click();
  await page.waitForTimeout(30_000);
  row("Running", ...spread(await pan(page)), ...(await megabytes(page)));
  await page.keyboard.press("PageDown");
  await idle(page);
  row("Paused", ...spread(await pan(page)), ...(await megabytes(page)));
}

/** Holds the map and moves it once a frame, and returns the time between frames. */
async function pan(page: Page): Promise<number[]> {
  await page.mouse.move(400, 300);
  await page.mouse.down();
  const gaps = await page.evaluate(async () => {
    const [map, gaps] = [document.elementFromPoint(400, 300), [] as number[]];
    for (
      let frame = 0, last = await new Promise<number>(requestAnimationFrame);
      frame < 200;
      frame++
    ) {
      const place = {
        clientX: 400 + 150 * Math.sin(frame / 16),
        clientY: 300 + 80 * Math.sin(frame / 8),
      };
      map?.dispatchEvent(
        new PointerEvent("pointermove", {
          ...place,
          pointerId: 1,
          pointerType: "mouse",
          buttons: 1,
          bubbles: true,
        }),
      );
      const now = await new Promise<number>(requestAnimationFrame);
      gaps.push(now - last);
      last = now;
    }
    return gaps;
  });
  await page.mouse.up();
  return gaps;
}
