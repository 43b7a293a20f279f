// Files that lack something, the objective and rounding, solution files, and the generator.

import { expect, type Locator, type Page, test } from "@playwright/test";
import { plain, saved } from "./map.ts";
import {
  button,
  confirmFile,
  cost,
  enter,
  expectAccessible,
  openFile,
  openPage,
  runToEnd,
  sentence,
} from "./support.ts";
import { exportedInstance, instanceName, notice } from "./what-if.ts";

/** No row is marked as the depot, and nothing gives the capacity. */
const sheet = "name,x,y,demand\n<b>x</b>,0,30,4\n=1+1,40,30,3\nMill,40,0,2\n";

/** One customer √2 from the depot, so that each rounding gives another cost. */
const diagonal = `TYPE : CVRP
DIMENSION : 2
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 1 1
DEMAND_SECTION
1 0
2 4
DEPOT_SECTION
1
-1
`;

async function openReading(page: Page): Promise<Locator> {
  await page.locator(".reading-chip").click();
  return page.getByRole("dialog", { name: "Objective and distances" });
}

async function solvePlain(page: Page): Promise<void> {
  await openPage(page);
  await openFile(page, "plain.vrp", plain);
  await expect(instanceName(page)).toHaveText("plain");
  await runToEnd(page);
}

test("a sheet without a depot or a capacity asks for both", async ({ page }) => {
  const errors = await openPage(page);
  await openFile(page, "orders.csv", sheet);
  const dialog = page.getByRole("dialog", { name: "About orders.csv" });
  await expect(dialog.getByRole("option", { name: "<b>x</b>" })).toBeAttached();
  await expectAccessible(page);

  await dialog.getByRole("combobox", { name: "Depot" }).selectOption({ label: "Somewhere else…" });
  await dialog.getByRole("textbox", { name: "x", exact: true }).fill("0");
  await dialog.getByRole("textbox", { name: "y", exact: true }).fill("0");
  await enter(dialog.getByRole("textbox", { name: "Capacity" }), "3");
  await expect(dialog.getByRole("status")).toContainText("<b>x</b> (customer 1) needs 4");
  await enter(dialog.getByRole("textbox", { name: "Capacity" }), "10");
  await expect(dialog).toBeHidden();
  await runToEnd(page);
  expect(await cost(page)).toBeCloseTo(140);
  expect(errors).toEqual([]);
});

test("cancelling the questions keeps the instance on show", async ({ page }) => {
  await openPage(page);
  const before = await instanceName(page).innerText();
  await openFile(page, "orders.csv", sheet);
  await expect(page.getByRole("dialog", { name: "About orders.csv" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(instanceName(page)).toHaveText(before);
});

test("an ambiguous number and a column that matters are each asked about", async ({ page }) => {
  await openPage(page);
  const rows = ["name;x;y;demand;capacity;priority", "Depot;0;0;0;2000;0", "Mill;1,500;0;4;;2"];
  await openFile(page, "vague.csv", rows.join("\n"));
  const dialog = page.getByRole("dialog", { name: "About vague.csv" });
  await dialog.getByLabel("Solve without “priority”").check();
  await button(dialog, "Open").click();
  await expect(dialog.getByRole("status")).toContainText("ambiguous");
  await button(dialog, "A comma: 1.234,5").click();
  await button(dialog, "Open").click();
  await runToEnd(page);
  expect(await cost(page)).toBeCloseTo(3);
});

test("the rounding is always on show and can be changed", async ({ page }) => {
  await openPage(page);
  await openFile(page, "diagonal.vrp", diagonal);
  await expect(page.locator(".reading-chip")).toHaveText("Distances rounded to whole numbers");
  await runToEnd(page);
  expect(await cost(page)).toBe(2);
  const dialog = await openReading(page);
  await expectAccessible(page);
  await button(dialog, "Cut to one decimal").click();
  await expect.poll(() => cost(page)).toBeCloseTo(2.8, 9);
  await button(dialog, "Exact").click();
  await expect.poll(() => cost(page)).toBeCloseTo(2 * Math.SQRT2, 9);
  await expect(page.locator(".reading-chip")).toHaveText("Distances not rounded");
});

test("each objective takes its parameters, and refuses impossible ones", async ({ page }) => {
  await solvePlain(page);
  const dialog = await openReading(page);
  await button(dialog, "FCVRP").click();
  await enter(dialog.getByLabel("Fuel rate when full"), "1");
  await enter(dialog.getByLabel("Cost of a route"), "50");
  await expect.poll(() => cost(page)).toBeCloseTo(190);
  await enter(dialog.getByLabel("Fuel rate when full"), "0.5");
  await expect(dialog.getByRole("alert")).toContainText("at least the rate when empty");
  expect(await cost(page)).toBeCloseTo(190);

  await button(dialog, "EMVRP").click();
  await enter(dialog.getByLabel("Weight of the empty vehicle"), "0");
  await expect(dialog.getByRole("alert")).toBeHidden();
  const weightless = await cost(page);
  await enter(dialog.getByLabel("Weight of the empty vehicle"), "2");
  await expect.poll(() => cost(page)).toBeCloseTo(weightless + 2 * 140);
});

test("a file without units becomes a PRP in the units given, and goes back", async ({ page }) => {
  await solvePlain(page);
  const dialog = await openReading(page);
  await button(dialog, "PRP").click();
  await expect(dialog.getByRole("textbox", { name: "Distance" })).toHaveValue("1000");
  await expect(dialog.getByRole("textbox", { name: "Load" })).toHaveValue("365");
  await dialog.getByRole("textbox", { name: "Distance" }).fill("500");
  await button(dialog, "Use these units").click();
  await expect(page.locator(".quantities")).toContainText(/km70(?!\d)/);
  await button(dialog, "Distance").click();
  await expect.poll(() => cost(page)).toBe(140);
});

test("the template opens as it is, and the detour factor scales it", async ({ page }) => {
  await openPage(page);
  await button(page.getByRole("banner"), "Open").click();
  const [name, template] = await saved(page, button(page, "Spreadsheet template"));
  await page.keyboard.press("Escape");
  await openFile(page, name, template);
  await confirmFile(page);
  await expect(page.locator(".reading-chip")).toHaveText("Great circles × 1.3");
  await runToEnd(page);
  const dialog = await openReading(page);
  await button(dialog, "Distance").click();
  await expect.poll(() => cost(page)).toBeGreaterThan(100_000);
  const roads = await cost(page);
  await enter(dialog.getByLabel("Detour factor"), "1");
  await expect.poll(() => cost(page)).toBeCloseTo(roads / 1.3);
  await enter(dialog.getByLabel("Detour factor"), "0.5");
  await expect(dialog.getByRole("alert")).toContainText("must be from 1 to 100");
});

test("a solution file is shown, checked and searched on from", async ({ page }) => {
  await solvePlain(page);
  await openFile(page, "crossed.sol", "Route #1: 1 3 2\nCost 160\n");
  await expect(sentence(page)).toContainText("keeps every rule and costs 160.00");
  await runToEnd(page);
  expect(await cost(page)).toBe(140);

  await openFile(page, "boast.sol", "Route #1: 1 3 2\nCost 100\n");
  await expect(notice(page, "states a cost of 100, but its routes cost 160")).toBeVisible();
  await openFile(page, "other.sol", "Route #1: 1 2 3 4\n");
  await expect(notice(page, "there is no customer 4")).toBeVisible();
  expect(await cost(page)).toBe(160);
});

test("the generator makes an instance, and new windows for it", async ({ page }) => {
  await openPage(page);
  const generator = async (): Promise<Locator> => {
    await button(page.getByRole("banner"), "Open").click();
    await button(page, "Generate another…").click();
    return page.getByRole("dialog", { name: "Generate an instance" });
  };
  const dialog = await generator();
  await expectAccessible(page);
  await button(dialog, "Clustered").click();
  await dialog.getByLabel("Loose").check();
  await dialog.getByLabel("Seed").fill("7");
  await enter(dialog.getByLabel("Customers"), "5000");
  await expect(dialog.getByRole("alert")).toContainText("from 1 to 3,000");
  await enter(dialog.getByLabel("Customers"), "12");
  await expect(instanceName(page)).toHaveText("clustered12-loose-7");
  const loose = await exportedInstance(page);

  await generator();
  await button(dialog, "New windows for this one").click();
  await button(dialog, "Generate").click();
  const tight = await exportedInstance(page);
  expect(tight.stops.map((stop) => stop.xy)).toEqual(loose.stops.map((stop) => stop.xy));
  expect(tight.stops).toHaveLength(13);
  for (const { ready = 0, due = Infinity } of tight.stops.slice(1)) {
    expect(due - ready).toBeLessThanOrEqual(5000);
  }
});
