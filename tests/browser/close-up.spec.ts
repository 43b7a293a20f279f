// One move seen at a glance, and a visitor's first minute.

import { expect, type Page, test } from "@playwright/test";
import { inks, pixelsOf } from "./map.ts";
import {
  app,
  arrive,
  button,
  cost,
  expectAccessible,
  idle,
  openExample,
  openPage,
  openPanel,
  position,
  sentence,
  setGrain,
  step,
} from "./support.ts";

/** The names on each strip, by the strip's route. */
function strips(page: Page, side: "Before" | "After"): Promise<Record<string, string[]>> {
  const lists = page.getByRole("group", { name: side, exact: true }).getByRole("list");
  return lists.evaluateAll((all) =>
    Object.fromEntries(
      all.map((list) => [
        list.ariaLabel?.split(" ").at(-1),
        [...list.children].map((stop) => stop.textContent),
      ]),
    ),
  );
}

async function beginIteration(page: Page): Promise<void> {
  await openPage(page);
  await openExample(page, "25 towns, tight windows");
  await step(page);
  await setGrain(page, "Action");
  await step(page);
}

test("a swap is shown as strips, with its cost beside the cost and the move", async ({ page }) => {
  await beginIteration(page);
  const before = await cost(page);
  await step(page);
  const told = (await sentence(page).textContent()) ?? "";
  const [, one, other] = told.match(/^Multiple Swap trades (.+?) with (.+?)(?: and |,|\.)/) ?? [];
  const routeOf = (routes: Record<string, string[]>, town: string) =>
    Object.keys(routes).find((route) => routes[route].includes(town));
  const [old, now] = [await strips(page, "Before"), await strips(page, "After")];
  expect(routeOf(old, one)).toBeDefined();
  expect([routeOf(now, one), routeOf(now, other)]).toEqual([
    routeOf(old, other),
    routeOf(old, one),
  ]);
  await expect(page.getByRole("list", { name: "Legend" }).getByRole("listitem")).toHaveText(
    Object.keys(now).map((route) => `Route ${route}`),
  );
  const rise = `+£${((await cost(page)) - before).toFixed(2)}`;
  await expect(page.locator(".cost-change")).toHaveText([rise, rise]);
  await expect(page.getByLabel("Chart of the cost through this iteration")).toBeVisible();
  await expectAccessible(page);
});

test("every action up to the verdict shows something, and names only routes in front", async ({
  page,
}) => {
  await beginIteration(page);
  let named = 0;
  for (await step(page); (await position(page)).includes("."); await step(page)) {
    const told = (await sentence(page).textContent()) ?? "";
    await expect(page.locator(".figures .cost-change"), told).toBeVisible();
    const inFront = Object.keys(await strips(page, "After"));
    for (const [, route] of told.matchAll(/route (\d+)/g)) {
      expect(inFront, told).toContain(route);
      named++;
    }
  }
  expect(named).toBeGreaterThan(2);
  await expect(sentence(page)).toContainText("The result is");
});

test("a colouring chosen during a move holds for it and for the next", async ({ page }) => {
  await beginIteration(page);
  await step(page);
  const [menu, legend] = [page.getByLabel("Colour by"), page.getByRole("list", { name: "Legend" })];
  await expect(menu).toHaveValue("route");
  expect(await pixelsOf(page, inks.otherSpeed)).toBe(0);
  await menu.dispatchEvent("pointerdown");
  await menu.selectOption("speed");
  await expect(legend).toContainText("Least fuel");
  await expect.poll(() => pixelsOf(page, inks.otherSpeed)).toBeGreaterThan(0);

  // A menu that was clicked leaves the clicker's keys to the search.
  const before = await position(page);
  await menu.press("PageDown");
  await expect.poll(() => position(page)).not.toBe(before);
  await idle(page);
  await expect(menu).toHaveValue("speed");
  await expect(legend).toContainText("Least fuel");
});

test("the page opens on a plan and the problem, and offers the first lesson", async ({ page }) => {
  const errors = await arrive(page);
  await expect(sentence(page)).toContainText("time window");
  await expect(page.getByRole("application", { name: /15 customers and 3 routes/ })).toBeVisible();
  await expectAccessible(page);
  await button(page, "Take the first lesson").click();
  await expect(page.getByRole("heading", { name: "Shortest is not greenest" })).toBeVisible();
  expect(errors).toEqual([]);
});

test("the first Play tells a construction and an iteration, and then plays on", async ({
  page,
}) => {
  await page.clock.install();
  await arrive(page);
  await button(page, "Play").click();
  const told = new Set<string>();
  while (Number(await position(page)) < 3) {
    await expect(app(page)).toHaveAttribute("data-busy", "false");
    told.add((await sentence(page).textContent()) ?? "");
    await page.clock.fastForward(700);
  }
  const story = [...told].join("\n");
  expect(story).toMatch(/opens route 1.*fits most cheaply.*sets out from.*The result is/s);
  await expect(app(page)).toHaveAttribute("data-finished", "true");
});

test("the introduction can be paused, taken up again and skipped", async ({ page }) => {
  await arrive(page);
  await button(page, "Play").click();
  await expect(sentence(page)).toContainText("opens route");
  await button(page, "Pause").click();
  await button(page, "Play").click();
  await button(page, "Skip ahead").click();
  await expect(app(page)).toHaveAttribute("data-finished", "true");
  await openPanel(page, "Routes");
  await button(page, "Route 1").click();
  await expect(page.locator(".stops caption")).toContainText("at 08:00");
});
