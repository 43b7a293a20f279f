// Changing the problem: prices and limits, the editor, and "Beat the solver".

import { expect, type Page, test } from "@playwright/test";
import { clickStop, map, picture, solveSquare, square, stopAt } from "./map.ts";
import {
  button,
  cost,
  enter,
  expectAccessible,
  openFile,
  openPage,
  position,
  runToEnd,
  sentence,
  step,
} from "./support.ts";
import {
  exported,
  exportedInstance,
  field,
  instanceName,
  openTab,
  solve,
  tile,
} from "./what-if.ts";

async function expectCustomers(page: Page, count: number): Promise<void> {
  const name = new RegExp(`^Map of ${count} customer`);
  await expect(page.getByRole("application", { name })).toBeVisible();
}

test("a slider moves the best speeds and the plan's, and the defaults come back", async ({
  page,
}) => {
  const errors = await solveSquare(page);
  const usual = await cost(page);
  const panel = await openTab(page, "Prices");
  await expect(tile(panel, "least cost")).toContainText("75.5");
  const curve = () =>
    panel.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const usualCurve = await curve();

  await panel.getByRole("slider", { name: "Fuel" }).fill("2.8");
  await expect(tile(panel, "least cost")).toHaveText("66.9 km/hwas 75.5");
  await expect(tile(panel, "least fuel")).toHaveText("55.2 km/h");
  await expect(tile(panel, "CO₂")).toContainText("−");
  await expect.poll(curve).not.toBe(usualCurve);
  await panel.getByText("Vehicle", { exact: true }).click();
  await panel.getByText("Fleet and working day").click();
  await expectAccessible(page);
  const plan = JSON.parse(await exported(page, "Plan as JSON"));
  expect(plan.routes[0].speeds_kmh.at(-1)).toBeCloseTo(66.9, 1);

  await openTab(page, "Prices");
  await button(panel, "Back to defaults").click();
  await expect(field(panel, "Fuel")).toHaveValue("1.4");
  expect(await cost(page)).toBe(usual);
  expect(errors).toEqual([]);
});

test("the wage, carbon, the limit and the vehicle each have their effect", async ({ page }) => {
  await solveSquare(page);
  const usual = await cost(page);
  const panel = await openTab(page, "Prices");
  await panel.getByText("Vehicle", { exact: true }).click();
  for (const [label, value, speed, expected] of [
    ["Wage", "0", "least cost", "55.2"],
    ["Carbon", "532.32", "least cost", "66.9"],
    ["Speed limit", "72", "least cost", "72.0"],
    ["Drag", "0.35", "least fuel", "69.5"],
    ["Engine size", "10", "least fuel", "69.5"],
    ["Empty weight", "9000", "least fuel", "55.2"],
  ] as const) {
    await enter(field(panel, label), value);
    await expect(tile(panel, speed).locator("strong")).toContainText(expected);
    expect(await cost(page), label).not.toBe(usual);
    await button(panel, "Back to defaults").click();
    await expect.poll(() => cost(page)).toBe(usual);
  }
});

test("a slider works by keyboard, and the arrows then leave the search alone", async ({ page }) => {
  await openPage(page);
  const panel = await openTab(page, "Prices");
  await panel.getByRole("slider", { name: "Wage" }).press("ArrowRight");
  await expect(field(panel, "Wage")).toHaveValue("8.5");
  expect(await position(page)).toBe("0");
});

test("an impossible value gets its reason beside it, and the work stays", async ({ page }) => {
  await solveSquare(page);
  const [usual, reached] = [await cost(page), await position(page)];
  const panel = await openTab(page, "Prices");
  await panel.getByText("Fleet and working day").click();
  for (const [label, value, reason] of [
    ["Fuel", "-1", "must be more than 0"],
    ["Speed limit", "30", "no vehicle could arrive before"],
    ["Capacity", "800", "Alpha (customer 1) needs 900 kg"],
    ["Fleet size", "1.5", "whole number"],
  ] as const) {
    await enter(field(panel, label), value);
    const own = panel.locator(".parameter", { has: page.getByRole("textbox", { name: label }) });
    await expect(own.getByRole("alert")).toContainText(reason);
  }
  expect([await cost(page), await position(page)]).toEqual([usual, reached]);
});

test("a re-solve starts from the plan on show, and mends what a change broke", async ({ page }) => {
  await solveSquare(page);
  const panel = await openTab(page, "Prices");
  await panel.getByText("Fleet and working day").click();
  await enter(field(panel, "Capacity"), "1700");
  await expect(panel.getByRole("status")).toContainText("leave out 1 customer");
  const work = JSON.parse(await exported(page, "Save a file"));
  expect(work.run.start).toEqual([[1, 2]]);
  await solve(page, await openTab(page, "Prices"));
  expect(JSON.parse(await exported(page, "Plan as JSON")).routes).toHaveLength(2);
});

test("free departure saves the wages of waiting", async ({ page }) => {
  await solveSquare(page);
  const fixed = await cost(page);
  const panel = await openTab(page, "Prices");
  await panel.getByText("Fleet and working day").click();
  await panel.getByLabel("Each route leaves when it suits").check();
  await expect.poll(() => cost(page)).toBeLessThan(fixed - 2);
  const plan = JSON.parse(await exported(page, "Plan as JSON"));
  expect(plan.routes[0].departure).toBeGreaterThan(1500);
});

test("stops are added, moved and deleted, and every edit can be undone", async ({ page }) => {
  const errors = await solveSquare(page);
  const [usual, original] = [await cost(page), await exportedInstance(page)];
  const panel = await openTab(page, "Edit");
  await expect(panel).toContainText("scaled to fit this file's distances");
  const [depot, far] = [await stopAt(page, 0), await stopAt(page, 2)];
  await page.mouse.click((2 * depot.x + far.x) / 3, (2 * depot.y + far.y) / 3);
  await expectCustomers(page, 4);
  await expectAccessible(page);
  const added = (await exportedInstance(page)).distances ?? [];
  expect(added.slice(0, 4).map((row) => row.slice(0, 4))).toEqual(original.distances);
  expect((added[0]?.[4] ?? 0) / 50912).toBeCloseTo(1 / 3, 1);

  await openTab(page, "Edit");
  const from = await stopAt(page, 0);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move((from.x + far.x) / 2, (from.y + far.y) / 2, { steps: 4 });
  await page.mouse.up();
  await expect.poll(() => cost(page)).toBeLessThan(usual);
  await clickStop(page, 3);
  await page.keyboard.press("Delete");
  await expectCustomers(page, 3);

  await page.keyboard.press("Control+z");
  await expectCustomers(page, 4);
  await button(panel, "Undo").click();
  await button(panel, "Undo").click();
  await expect(button(panel, "Undo")).toBeDisabled();
  expect(await cost(page)).toBe(usual);
  await button(panel, "Redo").click();
  await expectCustomers(page, 4);
  expect(errors).toEqual([]);
});

test("a stop's order can be edited, but not into the impossible", async ({ page }) => {
  await solveSquare(page);
  const panel = await openTab(page, "Edit");
  await panel.getByLabel("Stop to change").selectOption({ label: "Gamma" });
  await enter(field(panel, "Name"), "<b>x</b>");
  await enter(field(panel, "Demand"), "650");
  await enter(field(panel, "Opens"), "02:30");
  await enter(field(panel, "Closes"), "01:00");
  await expect(panel.getByRole("alert")).toContainText("<b>x</b> would close at 01:00");
  await enter(field(panel, "Closes"), "04:00");
  await expect(panel.getByRole("alert")).toBeHidden();
  await expect(page.locator("b", { hasText: /^x$/ })).toHaveCount(0);
  const { stops } = await exportedInstance(page);
  expect(stops[3]).toMatchObject({ name: "<b>x</b>", demand: 650, ready: 9000, due: 14400 });
});

test("an empty map is filled and solved by keyboard alone", async ({ page }) => {
  const errors = await openPage(page);
  const panel = await openTab(page, "Edit");
  await button(panel, "Start an empty map").press("Enter");
  await expectCustomers(page, 0);
  await page.reload();
  await expect(instanceName(page)).toHaveText("My map");
  for (let count = 1; count <= 6; count++) {
    await button(panel, "Add").press("Enter");
    await expectCustomers(page, count);
  }
  const before = await picture(page);
  await button(panel, "Move left").press("Enter");
  await expect.poll(() => picture(page)).not.toBe(before);
  await solve(page, panel);
  expect(JSON.parse(await exported(page, "Plan as JSON")).routes).toHaveLength(2);
  expect(errors).toEqual([]);
});

test("a student builds routes, is stopped by a window, and sees the gap", async ({ page }) => {
  await solveSquare(page);
  const best = await cost(page);
  const panel = await openTab(page, "Beat it");
  await clickStop(page, 2);
  await clickStop(page, 1);
  await expect(panel.getByRole("alert")).toContainText("too late for its window");
  await expect(sentence(page)).toContainText("2 customers to go");
  await expectAccessible(page);
  await clickStop(page, 0);
  await panel.getByRole("button", { name: /^Alpha/ }).press("Enter");
  await clickStop(page, 3);
  await expect(sentence(page)).toContainText("to the solver.");
  const gap = (100 * ((await cost(page)) / best - 1)).toFixed(1);
  await expect(tile(panel, "Gap")).toHaveText(`+${gap}%`);

  await button(panel, "See both").click();
  await expect(page.locator(".two-maps h2")).toHaveText(["The solver", "Your plan"]);
  await openTab(page, "Beat it");
  await button(panel, "Start again").click();
  for (const stop of [1, 3]) await clickStop(page, stop);
  await button(panel, "Take back").click();
  for (const stop of [2, 3]) await clickStop(page, stop);
  await expect(sentence(page)).toContainText("you have matched the solver");
  expect(await cost(page)).toBe(best);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("routes are built and customers added by touch", async ({ page }) => {
    await openPage(page);
    await openFile(page, "square.txt", square());
    await expectCustomers(page, 3);
    const tap = async (one: number, other = one) => {
      await map(page).scrollIntoViewIfNeeded();
      const [from, to] = [await stopAt(page, one), await stopAt(page, other)];
      await page.touchscreen.tap((from.x + to.x) / 2, (from.y + to.y) / 2);
    };
    await openTab(page, "Beat it");
    for (const stop of [1, 2, 3]) await tap(stop);
    await expect(sentence(page)).toContainText("you have matched the solver");
    await openTab(page, "Edit");
    await tap(0, 2);
    await expectCustomers(page, 4);
    await step(page);
    await runToEnd(page);
    for (const tab of ["Prices", "Edit", "Beat it", "Compare", "Trade-off"] as const) {
      await openTab(page, tab);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
  });
});
