// Work that the browser keeps, and storage that fails.

import { expect, test } from "@playwright/test";
import { clickStop, solveSquare } from "./map.ts";
import { button, openExample, openPage, position, runToEnd, sentence, step } from "./support.ts";
import { instanceName, notice, openTab } from "./what-if.ts";

test("a reload in the middle of a contest keeps the finished run behind it", async ({ page }) => {
  await solveSquare(page);
  const end = await position(page);
  const panel = await openTab(page, "Beat it");
  await clickStop(page, 1);
  await page.reload();
  await expect.poll(() => position(page)).toBe(end);
  await expect(sentence(page)).toContainText("2 customers to go");

  // Three routes of one customer each, of which two then lose theirs.
  for (const stop of [0, 2, 0, 3, 0]) await clickStop(page, stop);
  await openTab(page, "Edit");
  for (const stop of [3, 2]) {
    await panel.getByLabel("Stop to change").selectOption({ index: stop + 1 });
    await button(panel, "Delete").click();
  }
  await page.reload();
  await expect(page.locator('.app[data-customers="1"]')).toBeAttached();
});

test("a new tab goes on from the last work, and each tab keeps its own", async ({ page }) => {
  await solveSquare(page);
  await page.reload();
  const other = await page.context().newPage();
  await openPage(other);
  await expect(notice(other, "where you left off")).toBeVisible();
  await openExample(other, "10 towns, tight windows");
  await other.reload();
  await page.reload();
  await expect(instanceName(other)).toHaveText("uk10-tight");
  await expect(instanceName(page)).toHaveText("square");
});

test("blocked storage is reported, and the page works on", async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  });
  const errors = await openPage(page);
  await step(page);
  await expect(notice(page, "blocks the page’s storage")).toBeVisible();
  await runToEnd(page);
  expect(errors).toEqual([]);
});

test("full storage is reported, and damaged storage too", async ({ page }) => {
  const errors = await solveSquare(page);
  await page.reload();
  await page.addInitScript(() => {
    for (const key of Object.keys(sessionStorage)) sessionStorage.setItem(key, "v1.damaged");
    localStorage.clear();
    for (let size = 1 << 22, item = 0; size >= 1; item++) {
      try {
        localStorage.setItem(`${item}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await page.reload();
  await expect(notice(page, "The work kept in this browser is damaged")).toBeVisible();
  await step(page);
  await expect(notice(page, "storage is full")).toBeVisible();
  await runToEnd(page);
  expect(errors).toEqual([]);
});
