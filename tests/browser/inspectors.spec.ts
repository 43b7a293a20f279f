import { expect, type Locator, type Page, test } from "@playwright/test";
import { arcAt, hover, inks, picture, pixelsOf, plain, saved, solveSquare, stopAt } from "./map.ts";
import {
  button,
  expectAccessible,
  idle,
  openExample,
  openFile,
  openPage,
  openPanel,
  runTo,
  runToEnd,
  sentence,
  setGrain,
  step,
} from "./support.ts";

async function inspect(page: Page, inspector: string): Promise<Locator> {
  const panel = await openPanel(page, "Inspect");
  await button(panel, inspector).click();
  return panel;
}

/** Goes to a chart's first points by keyboard, and returns its tip. */
async function walk(panel: Locator, chart: RegExp, points: number): Promise<Locator> {
  const canvas = panel.getByRole("application", { name: chart });
  for (let point = 0; point < points; point++) await canvas.press("ArrowRight");
  return panel.locator(".tooltip");
}

test("before the first step, each inspector says what it waits for", async ({ page }) => {
  const errors = await openPage(page);
  const waits = {
    Times: "no routes",
    Fuel: "no routes",
    Matrix: "search begins",
    SP: "not run yet",
    Moves: "No move",
  };
  for (const [inspector, words] of Object.entries(waits)) {
    await expect(await inspect(page, inspector)).toContainText(words);
  }
  expect(errors).toEqual([]);
});

test("the time diagram steps through the SOA: reference speed, worst miss, split and lift", async ({
  page,
}) => {
  await solveSquare(page);
  const panel = await inspect(page, "Times");
  const told = panel.locator(".stage-sentence");
  const diagram = () =>
    panel.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const stages = [
    /whole route at one reference speed, 75.5 km\/h. The worst miss is at Alpha: 31 min early/,
    /pin Alpha to 01:00, when its window opens/,
    /from Yard to Alpha at one reference speed, 36.0 km\/h. Every window is kept/,
    /from Alpha to Yard .* at Beta: 2 min late/,
    /pin Beta to 01:27, when its window closes/,
    /from Alpha to Beta at one reference speed, 81.0 km\/h/,
    /from Beta to Yard at one reference speed, 75.5 km\/h/,
    /Lift 1 arc to the least-fuel speed, 55.2 km\/h/,
  ];
  const diagrams = new Set<string>();
  for (const stage of stages) {
    await button(panel, "Next SOA step").click();
    await expect(told).toHaveText(stage);
    diagrams.add(await diagram());
  }
  expect(diagrams.size).toBe(stages.length);
  await button(panel, "Next SOA step").click();
  await expect(told).toContainText("21 min of waiting");
  await button(panel, "Previous SOA step").click();
  await expect(told).toContainText("Lift 1 arc");
});

test("the time diagram follows the search through its own SOA steps", async ({ page }) => {
  await solveSquare(page);
  await button(page, "Reset").click();
  await setGrain(page, "Action");
  const panel = await inspect(page, "Times");
  const following = button(panel, "SOA 1 of 8");
  for (let steps = 0; steps < 40 && !(await following.isVisible()); steps++) await step(page);
  await expect(sentence(page)).toContainText("Alpha");
  await expect(panel.locator(".stage-sentence")).toContainText("Alpha: 31 min early");
});

test("the map and the inspectors point at the same arc", async ({ page }) => {
  await solveSquare(page);
  const panel = await inspect(page, "Fuel");
  await hover(page, await arcAt(page, 1, 2));
  await expect(panel).toContainText("A km with 1,200 kg on board");
  await expect(await walk(panel, /^A km with/, 3)).toContainText("81.0 km/h");
  await hover(page, await arcAt(page, 0, 2));
  expect(await pixelsOf(page, inks.highlight)).toBe(0);
  await expect(await walk(panel, /^Load along route 1/, 1)).toContainText("Yard → Alpha");
  expect(await pixelsOf(page, inks.highlight)).toBeGreaterThan(500);
});

test("clicking a customer inspects its route", async ({ page }) => {
  await openPage(page);
  await runToEnd(page);
  const panel = await inspect(page, "Times");
  const routes = new Set<string>();
  for (let stop = 1; stop <= 6; stop++) {
    const { x, y } = await stopAt(page, stop);
    await page.mouse.click(x, y);
    const route = (await page.locator(".map .tooltip").textContent())?.match(/Route(\d+)/)?.[1];
    await expect(panel).toContainText(`Time diagram of route ${route}`);
    routes.add(String(route));
  }
  expect(routes.size).toBeGreaterThan(1);
});

test("the speed matrix starts at top speed and takes in the SOA's speeds", async ({ page }) => {
  await solveSquare(page);
  await button(page, "Reset").click();
  const panel = await inspect(page, "Matrix");
  await step(page);
  await expect(panel).toContainText("Below top speed: 4 of 12 arcs");
  await expect(await walk(panel, /^Speed matrix/, 1)).toHaveText(/Yard → Alpha.*55.2 km\/h/);
  await expect(await walk(panel, /^Speed matrix/, 1)).toHaveText(/Yard → Beta.*90.0 km\/h/);
});

test("set partitioning shows its pools, its tree, the LP and where the routes came from", async ({
  page,
}) => {
  const errors = await openPage(page);
  await openExample(page, "50 towns, tight windows");
  for (let restart = 0; restart < 3; restart++) await runTo(page, "Next restart");
  const panel = await inspect(page, "SP");
  await expect(panel).toContainText(/Pools: [1-9][\d,]* temporary, [1-9]\d* permanent/);
  await button(panel, "Run SP now").click();
  await idle(page);
  await expect(panel).toContainText(/Branch and bound on [\d,]+ routes/);
  await runTo(page, "Next restart");

  await button(panel, "Show the LP on the map").click();
  await expect(panel).toContainText("Node 1, the root.");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("The LP takes");
  const rows = panel.getByRole("table", { name: "The LP's routes" }).locator("tbody tr");
  for (const restart of await rows.locator("td:nth-of-type(2)").allTextContents()) {
    expect(["1", "2", "3"]).toContain(restart);
  }
  const untraced = await picture(page);
  await rows.first().hover();
  expect(await picture(page)).not.toBe(untraced);
  await expectAccessible(page);

  await button(panel, "Times").click();
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("Least fuel");
  expect(await pixelsOf(page, inks.fraction)).toBe(0);
  expect(errors).toEqual([]);
});

test("the moves' tallies grow as the search runs", async ({ page }) => {
  await openPage(page);
  const panel = await inspect(page, "Moves");
  const tried = async (name: string) => {
    const row = panel
      .getByRole("row")
      .filter({ has: page.getByRole("rowheader", { name, exact: true }) });
    return Number(await row.getByRole("cell").first().textContent());
  };
  await step(page, 2);
  const shifts = await tried("Shift(1,0)");
  await step(page, 2);
  expect(await tried("Shift(1,0)")).toBeGreaterThan(shifts);
  const perturbations = ["Multiple Swap", "Merge Routes", "Reset Speed Matrix"];
  expect((await Promise.all(perturbations.map(tried))).reduce((sum, count) => sum + count)).toBe(3);
});

test("with no speed to choose, the speed inspectors step aside", async ({ page }) => {
  await openPage(page);
  const panel = await inspect(page, "Matrix");
  await openFile(page, "plain.vrp", plain);
  await runToEnd(page);
  const tabs = panel.getByRole("group", { name: "Inspector" }).getByRole("button");
  await expect(tabs).toHaveText(["Times", "Load", "SP", "Moves"]);
  await expect(panel).toContainText("Time diagram of route 1");
  await expect(button(panel, "Next SOA step")).toBeHidden();
  await button(panel, "Load").click();
  await expect(panel.locator("figcaption strong")).toHaveText(["Load along route 1"]);
});

test("a chart is saved as a slide: an SVG whose names stay text, and a PNG", async ({ page }) => {
  await solveSquare(page, "<i>&</i>");
  const panel = await inspect(page, "Times");
  const [name, svg] = await saved(page, panel.getByRole("button", { name: /as SVG$/ }));
  expect(name).toBe("greenroute-time-diagram-of-route-1.svg");
  const words = await page.evaluate((svg) => {
    const texts = new DOMParser()
      .parseFromString(svg, "image/svg+xml")
      .querySelectorAll("svg text");
    return Array.from(texts, (text) => text.textContent);
  }, svg.toString());
  expect(words).toEqual(
    expect.arrayContaining(["Time diagram of route 1", "<i>&</i>", "Window", "81.0"]),
  );
  const [, png] = await saved(page, panel.getByRole("button", { name: /as PNG$/ }));
  expect([png.toString("ascii", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    "PNG",
    2560,
    1440,
  ]);
});

for (const inspector of ["Times", "Fuel", "Matrix", "SP", "Moves"]) {
  test(`the ${inspector} inspector is accessible in both themes`, async ({ page }) => {
    await solveSquare(page);
    const panel = await inspect(page, inspector);
    await expect(panel.locator(".nothing-yet")).toBeHidden();
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      await expectAccessible(page);
    }
  });
}
