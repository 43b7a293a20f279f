// A mixed fleet: editing it, opening it from a table, and seeing each route's vehicle.

import { readFileSync } from "node:fs";
import { expect, type Locator, type Page, test } from "@playwright/test";
import {
  button,
  confirmFile,
  cost,
  enter,
  expectAccessible,
  fileDialog,
  idle,
  openExample,
  openFile,
  openPage,
  openPanel,
  runToEnd,
  sentence,
} from "./support.ts";
import { field, openTab, shareLink, solve } from "./what-if.ts";

const FLEET = {
  name: "fleet.csv",
  mimeType: "text/csv",
  buffer: Buffer.from("name,count,capacity (kg)\n<b>bike</b>,2,950\nartic,,20000\n"),
};

function legend(page: Page): Locator {
  return page.getByRole("list", { name: "Legend" }).first();
}

test("a fleet is edited, solved, and kept in a link", async ({ page }) => {
  const errors = await openPage(page);
  await openExample(page, "10 towns, tight windows");
  await runToEnd(page);
  const panel = await openTab(page, "Fleet");
  await button(panel, "Try a van, the lorry and a heavy lorry").click();
  await expect(panel).toContainText("illustrative");
  await expect(legend(page)).toContainText("van, 49.4 / 81.8 km/h");
  await expect(legend(page)).toContainText("lorry, 55.2 / 75.5 km/h");
  await expect(panel.getByText("Fuel by type")).toBeVisible();

  const van = panel.getByRole("group", { name: "van", exact: true });
  await van.locator("summary").click();
  await expectAccessible(page);
  await enter(field(van, "Number"), "1,5");
  await expect(van.getByRole("alert")).toContainText("whole number");
  await enter(field(van, "Number"), "1");
  await enter(field(van, "Capacity"), "3650");
  await solve(page, panel);
  // A van that holds as much as the lorry is cheaper in every way, so the one there is gets used.
  await expect(van.locator("summary")).toContainText("1 of 1 in use");
  const solved = await cost(page);
  const routes = await openPanel(page, "Routes");
  await expect(routes.locator(".vehicle", { hasText: "van" })).toHaveCount(1);

  const link = await shareLink(page);
  await openExample(page, "15 towns, loose windows");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(legend(page)).toContainText("van, 49.4 / 81.8 km/h ×1");
  await idle(page);
  expect(await cost(page)).toBe(solved);

  await openTab(page, "Fleet");
  await van.locator("summary").click();
  await button(van, "Remove this type").click();
  await expect(legend(page)).not.toContainText("van");
  expect(await cost(page)).toBeGreaterThan(solved);
  expect(errors).toEqual([]);
});

test("a fleet table goes with the instance on show, or with a table of stops", async ({ page }) => {
  const errors = await openPage(page);
  const panel = await openTab(page, "Fleet");
  await panel.getByLabel("Open a fleet table").setInputFiles(FLEET);
  await expect(panel.locator(".vehicle")).toHaveText(["<b>bike</b>", "artic"]);
  await openFile(page, "small.csv", "name,count,capacity (kg)\nbike,2,50\ncart,1,80\n");
  await expect(page.getByRole("alert")).toContainText(/needs/);
  await expect(panel.locator(".vehicle")).toHaveText(["<b>bike</b>", "artic"]);

  await openFile(page, "towns.csv", readFileSync("tests/fixtures/towns.csv"));
  await (await fileDialog(page)).getByLabel("Fleet…").setInputFiles(FLEET);
  await expect(await fileDialog(page)).toContainText("Fleet: fleet.csv");
  await confirmFile(page);
  await expect(legend(page)).toContainText("artic");
  expect(errors).toEqual([]);
});

test("Compare sets the mixed fleet beside the best single type", async ({ page }) => {
  const errors = await openPage(page);
  await openExample(page, "25 towns, mixed fleet");
  const panel = await openTab(page, "Compare");
  await button(panel, "Best single type against mixed fleet").click();
  await expect(sentence(page)).toContainText(/“Mixed fleet” costs [\d.]+% less.* than “Only /);
  await expect(page.locator(".two-maps h2")).toHaveText([
    /^Only [a-z ]+(?<! so far)$/,
    "Mixed fleet",
  ]);
  expect(errors).toEqual([]);
});
