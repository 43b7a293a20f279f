// What the page's benchmarks share.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { button, openFile, setPace } from "../../../tests/browser/support.ts";

export function greenroute(...options: string[]): string {
  const stdio = ["ignore", "pipe", "pipe"] as const;
  return execFileSync("target/release/greenroute", options, {
    encoding: "utf8",
    stdio: [...stdio],
    maxBuffer: 1e9,
  });
}

/** Opens a generated instance at full pace, and returns its path for the command line. */
export async function openGenerated(
  page: Page,
  customers: number,
  windows: string,
): Promise<string> {
  const layout = customers > 200 ? "uniform" : "towns";
  const text = greenroute(
    "generate",
    "--customers",
    `${customers}`,
    "--layout",
    layout,
    "--windows",
    windows,
  );
  const path = `target/benchmarks/${customers}-${windows}`;
  mkdirSync("target/benchmarks", { recursive: true });
  writeFileSync(path, text);
  await openFile(page, path, text);
  await page.locator(`.app[data-customers="${customers}"]`).waitFor();
  await setPace(page, "full");
  return path;
}

/** The seconds from a press of Play until the page shows the end of the run. */
export async function timeRun(page: Page): Promise<number> {
  await button(page, "Reset").click();
  return (await timeUntil(page, " ", '.app[data-finished="true"]')) / 1000;
}

/** The milliseconds from a key press until the page matches a selector and has been painted. */
export async function timeUntil(page: Page, key: string, selector: string): Promise<number> {
  return await page.evaluate(
    ({ key, selector }) =>
      new Promise<number>((resolve) => {
        const began = performance.now();
        const observer = new MutationObserver(() => {
          if (!document.querySelector(selector)) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - began)));
        });
        observer.observe(document.body, {
          subtree: true,
          attributeFilter: ["data-finished", "data-position", "data-busy", "data-playing"],
        });
        window.dispatchEvent(new KeyboardEvent("keydown", { key }));
      }),
    { key, selector },
  );
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The median, the 95th percentile and the largest. */
export function spread(values: number[]): string[] {
  const sorted = values.toSorted((a, b) => a - b);
  return [0.5, 0.95, 1].map(
    (part) => `${sorted[Math.ceil(part * sorted.length) - 1]?.toFixed(0)} ms`,
  );
}

export function table(title: string, ...columns: string[]): void {
  console.log(`\n${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
}

export function row(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}
