// Pictures, plans and instances that are saved from the page.

import { expect, test } from "@playwright/test";
import { plain, saved, solveSquare } from "./map.ts";
import {
  button,
  cost,
  enter,
  openExample,
  openFile,
  openPage,
  openPanel,
  runToEnd,
  sentence,
} from "./support.ts";
import { exported, field, openTab } from "./what-if.ts";

test("pictures are exported as slides, with names as text", async ({ page }) => {
  await solveSquare(page, "<b>x</b>");
  const panel = await openPanel(page, "Share");
  expect(await exported(page, "Map as SVG")).toContain("&lt;b&gt;x&lt;/b&gt;");
  for (const name of ["Map", "Convergence"]) {
    const root = await page.evaluate(
      (svg) =>
        new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("parsererror, svg")
          ?.tagName,
      await exported(page, `${name} as SVG`),
    );
    expect(root).toBe("svg");
    const [, png] = await saved(page, button(panel, `${name} as PNG`));
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([2560, 1440]);
  }
});

test("the plan in each format and the instance read back to the same cost", async ({ page }) => {
  await openPage(page);
  await openExample(page, "10 towns, tight windows");
  await openTab(page, "Edit");
  await page.getByLabel("Stop to change").selectOption({ index: 2 });
  await enter(field(page.locator(".whatif"), "Name"), "=1+1");
  await runToEnd(page);
  const best = await cost(page);
  const history = (await exported(page, "Convergence as CSV")).trim().split("\n");
  expect(history[0]).toBe("iteration,seconds,current_cost,best_cost");
  expect(Number(history.at(-1)?.split(",")[3])).toBe(best);
  // The byte order mark makes Excel read it as UTF-8.
  expect(await exported(page, "Plan as CSV")).toMatch(/^\uFEFFroute,/);
  expect(await exported(page, "Plan as CSV")).not.toMatch(/(^|,)"?=/m);

  const plans = new Map<string, string>();
  for (const format of ["Text", "JSON", ".sol", "CSV", "GeoJSON"]) {
    plans.set(format, await exported(page, `Plan as ${format}`));
  }
  await openFile(page, "again.json", await exported(page, "Instance as JSON"));
  for (const [format, plan] of plans) {
    await openFile(page, `plan-${format}`, plan);
    await expect(sentence(page)).toContainText(`plan-${format} keeps every rule`);
    expect(await cost(page)).toBeCloseTo(best, 4);
  }
});

test("an export that makes no sense says why", async ({ page }) => {
  await openPage(page);
  await openFile(page, "plain.vrp", plain);
  const panel = await openPanel(page, "Share");
  await expect(button(panel, "Plan as GeoJSON")).toBeDisabled();
  await runToEnd(page);
  await button(panel, "Plan as GeoJSON").click();
  await expect(panel.getByRole("alert")).toContainText("GeoJSON");
});

test("an exported plan says what made it", async ({ page }) => {
  await solveSquare(page);
  const { made_by } = JSON.parse(await exported(page, "Plan as JSON"));
  expect(made_by).toMatchObject({ method: "published", seed: 1 });
});
