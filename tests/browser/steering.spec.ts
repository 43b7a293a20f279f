import { expect, type Locator, type Page, test } from "@playwright/test";
import { road, TOWNS } from "./files.ts";
import { clickStop, stopAt } from "./map.ts";
import {
  button,
  idle,
  openFile,
  openPage,
  openPanel,
  position,
  runTo,
  runToEnd,
  sentence,
  step,
} from "./support.ts";

/** Six towns along a road, as two full routes or, with light loads, as three with room to spare. */
async function steerRoad(page: Page, loads: "full" | "light"): Promise<Locator> {
  await openPage(page);
  // An hour's service at each town leaves no time for one lorry to visit them all.
  const light = road(TOWNS, 500).replaceAll("\t600\n", "\t5400\n");
  await openFile(page, "road.txt", loads === "full" ? road(TOWNS, 1200) : light);
  await runToEnd(page);
  return await openPanel(page, "Steer");
}

async function dragStop(page: Page, stop: number, onto: number): Promise<void> {
  const [from, to] = [await stopAt(page, stop), await stopAt(page, onto)];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

async function expectResponse(page: Page, perturbation: string | RegExp): Promise<void> {
  await expect(sentence(page)).toContainText(perturbation);
  for (const phase of ["Local search", "Speed optimisation", "Acceptance"]) {
    await step(page);
    await expect(page.locator(".whereabouts")).toContainText(phase);
  }
  await expect(sentence(page)).toContainText(/accepted|rejected/);
}

const CHOICES = [
  ["Multiple Swap", "By chance", /Multiple Swap trades \w+ with \w+/],
  ["Merge Routes", "The two lightest", "Merge Routes appends"],
  ["Reset Speed Matrix", "By chance", "Reset Speed Matrix sets every arc"],
  ["Reset Speed Matrix", "55.2 km/h", "sets every arc to 55.2 km/h"],
] as const;

for (const [name, how, told] of CHOICES) {
  test(`${name}, ${how}: the search responds and judges the result`, async ({ page }) => {
    const steer = await steerRoad(page, "light");
    await button(steer.getByRole("group", { name }), how).click();
    await expectResponse(page, told);
  });
}

test("customers to swap are picked on the map", async ({ page }) => {
  const steer = await steerRoad(page, "full");
  await button(steer, "Pick customers").click();
  await clickStop(page, 1);
  await clickStop(page, 6);
  await button(steer, "Swap them").click();
  await expectResponse(page, "trades Birch with Gorse");
});

test("routes to merge are picked on the map", async ({ page }) => {
  const steer = await steerRoad(page, "light");
  await button(steer, "Pick routes").click();
  await clickStop(page, 6);
  await clickStop(page, 1);
  await expectResponse(page, /appends .*Birch/);
});

test("a customer is dragged into another route", async ({ page }) => {
  await steerRoad(page, "light");
  await dragStop(page, 1, 6);
  await expectResponse(page, "You move Birch into route");
});

test("a drag that breaks the capacity is refused with the reason", async ({ page }) => {
  await steerRoad(page, "full");
  const before = await position(page);
  await dragStop(page, 1, 6);
  await expect(sentence(page)).toContainText("4,800 kg, over the capacity of 3,650 kg");
  expect(await position(page)).toBe(before);
});

test("going back and choosing differently replaces what came after", async ({ page }) => {
  await openPage(page);
  await runToEnd(page);
  const timeline = page.getByRole("slider", { name: "Timeline" });
  await timeline.fill("3");
  await idle(page);
  await button(await openPanel(page, "Steer"), "90.0 km/h").click();
  await expect(timeline).toHaveAttribute("max", "4");
  await runToEnd(page);
  await timeline.fill("3");
  await idle(page);
  await step(page);
  await expect(sentence(page)).toContainText("sets every arc to 90.0 km/h");
});

test("SP runs on request, on the pool so far", async ({ page }) => {
  await openPage(page);
  await step(page);
  await runTo(page, "Next restart");
  const steer = await openPanel(page, "Steer");
  const pool = /\d+ pooled routes/.exec(await steer.innerText())?.[0];
  await button(steer, "Run SP now").click();
  await expect(sentence(page)).toContainText(`looks among ${pool}`);
  await runTo(page, "Next restart");
  await expect(page.locator(".whereabouts")).toContainText("Restart 3");
});
