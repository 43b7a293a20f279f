// Two answers side by side, and the trade-off between CO₂ and hours.

import { expect, type Locator, test } from "@playwright/test";
import { saved, solveSquare } from "./map.ts";
import {
  button,
  cost,
  enter,
  expectAccessible,
  idle,
  openExample,
  openPage,
  sentence,
} from "./support.ts";
import { field, openTab, solve } from "./what-if.ts";

/** The two figures in a row of the table of differences. */
async function figures(panel: Locator, row: string): Promise<[number, number]> {
  const cells = panel.getByRole("row", { name: new RegExp(`^${row}`) }).getByRole("cell");
  const [first, second] = (await cells.allInnerTexts()).map((text) =>
    Number.parseFloat(text.replace(/[£,]/g, "")),
  );
  return [first ?? Number.NaN, second ?? Number.NaN];
}

test("a pinned plan stays beside whatever comes next", async ({ page }) => {
  const errors = await solveSquare(page);
  const pinned = await cost(page);
  const panel = await openTab(page, "Compare");
  await button(panel, "Pin this plan").click();
  await openTab(page, "Prices");
  await expect(page.locator(".map")).toHaveCount(1);
  await enter(field(panel, "Wage"), "0");
  await solve(page, panel);
  const now = await cost(page);

  await openTab(page, "Compare");
  await expect(page.locator(".two-maps h2")).toHaveText(["Pinned", "Now"]);
  await expect(page.locator(".map")).toHaveCount(2);
  await expect(panel.getByRole("rowheader")).toHaveText([
    "Cost",
    "CO₂",
    "Distance",
    "Driver time",
    "Vehicles",
  ]);
  expect(await figures(panel, "Cost")).toEqual([pinned, now].map((pounds) => +pounds.toFixed(2)));
  const [before, after] = await figures(panel, "CO₂");
  expect(after).toBeLessThan(before);
  const [, chart] = await saved(page, button(panel, "Save “Convergence of both” as SVG"));
  expect(chart.toString()).toMatch(/>Pinned<.*>Now</s);
  await expectAccessible(page);

  await openExample(page, "10 towns, loose windows");
  await expect(page.getByRole("application", { name: /^Map of 3 customers/ })).toBeVisible();
  await button(panel, "Unpin").click();
  await expect(page.locator(".map")).toHaveCount(1);
  expect(errors).toEqual([]);
});

for (const [title, sides] of [
  ["Shortest distance against least cost", ["Shortest distance", "Least cost"]],
  ["Static against dynamic speed matrix", ["Static speeds", "Dynamic speeds"]],
  ["Without and with set partitioning", ["Without SP", "With SP"]],
  ["Published against tuned method", ["Published", "Tuned"]],
  ["Fixed against free departure", ["Fixed departure", "Free departure"]],
] as const) {
  test(`one click: ${title}`, async ({ page }) => {
    const errors = await openPage(page);
    const panel = await openTab(page, "Compare");
    await button(panel, title).click();
    await expect(page.locator(".two-maps h2")).toHaveText([...sides]);
    await expect(panel.getByRole("progressbar")).toBeHidden();
    const isOneProblem = !["Least cost", "Free departure"].includes(sides[1]);
    const lead = isOneProblem ? /^“[\w ]+” takes .* s, against/ : /than “|come out the same/;
    await expect(sentence(page)).toContainText(lead);
    const [first, second] = await figures(panel, "Cost");
    expect(second).toBeCloseTo(await cost(page), 1);
    expect(first).toBeGreaterThanOrEqual(second);
    if (sides[1] === "Free departure") expect(first).toBeGreaterThan(second);
    if (sides[1] === "Least cost") {
      const [shortest, cheapest] = await figures(panel, "Distance");
      expect(shortest).toBeLessThanOrEqual(cheapest);
    }
    await button(panel, "Other comparisons").click();
    await expect(page.locator(".map")).toHaveCount(1);
    expect(errors).toEqual([]);
  });
}

test("a study or a sweep under way never lands on another instance", async ({ page }) => {
  const errors = await openPage(page);
  await openExample(page, "200 towns, tight windows");
  const panel = await openTab(page, "Compare");
  await button(panel, "Published against tuned method").click();
  await expect(panel.getByRole("progressbar")).toBeVisible();
  await openExample(page, "200 towns, loose windows");
  await expect(page.locator(".two-maps")).toHaveCount(0);
  await openTab(page, "Trade-off");
  await button(panel, "Plot the trade-off").click();
  await openExample(page, "10 towns, tight windows");
  await expect(button(panel, "Plot the trade-off")).toBeVisible();
  expect(errors).toEqual([]);
});

test("the trade-off's points trade CO₂ for hours, and each shows its routes", async ({ page }) => {
  const errors = await openPage(page);
  const panel = await openTab(page, "Trade-off");
  await button(panel, "Plot the trade-off").click();
  await expect(button(panel, "Plot again")).toBeVisible();
  await expect(panel).toContainText("only the convex part of the front");
  await expectAccessible(page);

  const plot = panel.getByRole("application");
  const front: number[][] = [];
  for (let point = 0; point < 4; point++) {
    const said = await sentence(page).innerText();
    await plot.press("ArrowRight");
    await plot.press("Enter");
    await expect(sentence(page)).not.toHaveText(said);
    const found = (await sentence(page).innerText()).match(
      /([\d.]+) kg CO₂, ([\d.]+) hours, £(\d+\.\d+)/,
    );
    const [co2 = 0, hours = 0, pounds = 0] = found?.slice(1).map(Number) ?? [];
    expect(await cost(page)).toBeCloseTo(pounds, 1);
    front.push([co2, hours]);
  }
  const [greenest = [], , , quicker = []] = front;
  expect(quicker[0]).toBeGreaterThan(greenest[0] ?? Infinity);
  expect(quicker[1]).toBeLessThan(greenest[1] ?? 0);

  await page.reload();
  await idle(page);
  await expect(button(panel, "Plot again")).toBeVisible();
  expect(errors).toEqual([]);
});
