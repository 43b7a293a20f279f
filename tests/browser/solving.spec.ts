import { writeFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import { greenroute } from "./files.ts";
import {
  app,
  button,
  configure,
  cost,
  enter,
  idle,
  openExample,
  openFile,
  openPage,
  openPanel,
  playAWhile,
  position,
  runToEnd,
  sentence,
  setPace,
  step,
} from "./support.ts";

interface Solution {
  cost: number;
  routes: { customers: number[] }[];
}

test("the first screen says what it is, and Play solves it with nothing from elsewhere", async ({
  page,
  baseURL,
}) => {
  const requests: string[] = [];
  page.context().on("request", (request) => requests.push(request.url()));
  const errors = await openPage(page);
  await expect(sentence(page)).toContainText("routes and the speeds");
  await playAWhile(page);
  const early = await cost(page);
  await setPace(page, "full");
  await expect(app(page)).toHaveAttribute("data-finished", "true");
  expect(await cost(page)).toBeLessThanOrEqual(early);
  await expect(sentence(page)).toContainText(`£${(await cost(page)).toFixed(2)}`);

  const figures = page.getByRole("region", { name: "Key figures" });
  const figure = async (name: string) =>
    Number((await figures.locator(`dt:text-is("${name}") + dd`).innerText()).replace(/[£,]/g, ""));
  expect((await figure("Fuel")) + (await figure("Wages"))).toBeCloseTo(await cost(page), 1);
  expect(Math.abs((await figure("Fuel")) / 1.4 - (await figure("litres")))).toBeLessThan(0.51);
  expect(Math.abs(((await figure("Fuel")) / 1.4) * 2.63 - (await figure("kg CO₂")))).toBeLessThan(
    0.52,
  );
  const routes = (await openPanel(page, "Routes")).getByRole("button", { name: /^Route/ });
  await expect(routes).toHaveCount(await figure("vehicles"));
  expect(requests.filter((url) => !url.startsWith(`${baseURL}`))).toEqual([]);
  expect(errors).toEqual([]);
});

test("Pause stops the run, Play goes on, and Reset begins the same run again", async ({ page }) => {
  await openPage(page);
  await openExample(page, "100 towns, tight windows");
  await step(page);
  const first = await cost(page);
  await playAWhile(page);
  await button(page, "Pause").click();
  await idle(page);
  const paused = Number(await position(page));
  await step(page);
  expect(Number(await position(page))).toBe(paused + 1);
  await playAWhile(page);
  await button(page, "Reset").click();
  await expect(app(page)).toHaveAttribute("data-position", "0");
  await step(page);
  expect(await cost(page)).toBe(first);

  await enter(page.getByLabel("Seed"), "2");
  await step(page);
  expect(await cost(page)).not.toBe(first);
});

test("New seed draws a seed and shows it, and typing it repeats the run", async ({ page }) => {
  await openPage(page);
  await openExample(page, "50 towns, tight windows");
  await button(page, "New seed").click();
  await expect(page.getByLabel("Seed")).not.toHaveValue("1");
  const drawn = await page.getByLabel("Seed").inputValue();
  await step(page, 3);
  const first = await cost(page);
  await button(page, "New seed").click();
  await expect(page.getByLabel("Seed")).not.toHaveValue(drawn);
  await expect(app(page)).toHaveAttribute("data-position", "0");
  await enter(page.getByLabel("Seed"), drawn);
  await step(page, 3);
  expect(await cost(page)).toBe(first);
});

test("Pause answers in the middle of set partitioning", async ({ page }) => {
  await openPage(page);
  await openExample(page, "100 towns, loose windows");
  await configure(page, {
    "Restarts (nR)": "12",
    "Patience (nILS)": "25",
    "Most nodes in SP": "1000000",
  });
  await button(page, "Play").click();
  // Done within the page, so that the click comes in the very frame that shows it.
  await page.waitForFunction(() => {
    const isPartitioning = document
      .querySelector(".sentence")
      ?.textContent?.includes("recombining");
    if (isPartitioning) document.querySelector<HTMLElement>(".play")?.click();
    return isPartitioning;
  });
  await idle(page);
  await expect(app(page)).toHaveAttribute("data-finished", "false");
});

test("Best shows the best plan while the current one is dearer", async ({ page }) => {
  await openPage(page);
  await openExample(page, "50 towns, tight windows");
  do await step(page);
  while (!/dearer/.test(await sentence(page).innerText()));
  const current = await cost(page);
  await button(page, "Best").click();
  expect(await cost(page)).toBeLessThan(current);
});

async function expectSolution(page: Page, options: string[]): Promise<void> {
  const native: Solution = JSON.parse(greenroute("solve", ...options, "--format", "json"));
  expect(await cost(page)).toBe(native.cost);
  const stops = (await openPanel(page, "Routes")).locator("tbody td:nth-child(2)");
  await expect(stops).toHaveText(native.routes.map((route) => `${route.customers.length}`));
}

/** Opens a generated instance in the page, and returns its path for the command line. */
async function openGenerated(page: Page): Promise<string> {
  const path = test.info().outputPath("forty.txt");
  const text = greenroute("generate", "--customers", "40", "--windows", "c", "--seed", "3");
  writeFileSync(path, text);
  await openPage(page);
  await openFile(page, "forty.txt", text);
  return path;
}

test("a seed gives the same solution in the page as on the command line", async ({ page }) => {
  const [path, seed] = [await openGenerated(page), "18446744073709551615"];
  await enter(page.getByLabel("Seed"), seed);
  // A budget too short for the optimum, which any seed would find.
  await configure(page, { "Restarts (nR)": "3", "Patience (nILS)": "4" });
  await runToEnd(page);
  const budget = ["--restarts", "3", "--patience", "4"];
  await expectSolution(page, [path, "--method", "published", "--seed", seed, ...budget]);
});

test("Solve fast on three workers gives the solution of three threads, and can be stepped", async ({
  page,
}) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }),
  );
  const path = await openGenerated(page);
  await configure(page, { Iterations: "900" });
  await button(page, "Solve fast").click();
  await expect(app(page)).toHaveAttribute("data-finished", "true");
  expect(page.workers().filter((worker) => /\/worker[^/]*$/.test(worker.url()))).toHaveLength(3);
  await expectSolution(page, [path, "--method", "tuned", "--threads", "3", "--iterations", "900"]);

  await page.getByRole("slider", { name: "Timeline" }).fill("20");
  await idle(page);
  await step(page);
  await expect(page.locator(".whereabouts")).toContainText("Tuned method · 3 workers");
  await expect(sentence(page)).toContainText(/takes out .*(accepted|rejected)/);
  await button(page, "Reset").click();
  await expect(page.locator(".whereabouts")).toContainText("ILS-SP-SOA");
});

test("a senseless parameter is refused beside its field, and the run stays", async ({ page }) => {
  await openPage(page);
  await step(page, 2);
  await button(page, "Settings").click();
  await enter(page.getByLabel("Chance of Merge Routes"), "1.5");
  await expect(page.getByRole("alert")).toContainText("must be from 0 to 1");
  await enter(page.getByLabel("Restarts (nR)"), "2.5");
  await expect(page.getByRole("alert").first()).toContainText("whole number");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await position(page)).toBe("2");
});

const DEATHS: Record<string, () => void> = {
  crashes: () =>
    void setTimeout(() => {
      throw new Error("out of memory");
    }),
  vanishes: () => void setTimeout(() => self.close()),
};

for (const [how, die] of Object.entries(DEATHS)) {
  test(`when the worker ${how}, the page says so, keeps the best plan and goes on`, async ({
    page,
  }) => {
    await openPage(page);
    await step(page, 6);
    await button(page, "Best").click();
    const best = await cost(page);
    await page.workers()[0]?.evaluate(die);
    await expect(page.getByRole("alert")).toContainText("The solver stopped unexpectedly");
    expect(await cost(page)).toBe(best);
    await runToEnd(page);
    expect(await cost(page)).toBeLessThan(best);
  });
}

test("the solver is fetched at the first key, and not with the page", async ({ page }) => {
  await page.goto("./");
  await expect(button(page, "Play")).toBeVisible();
  await page.waitForLoadState("networkidle");
  expect(page.workers()).toHaveLength(0);
  await Promise.all([page.waitForEvent("worker"), page.keyboard.press("Shift")]);
});

test("a worker that is missing, or from another version, gets a message", async ({ page }) => {
  await page.route("**/worker*_loader.js", (route) => route.abort());
  await openPage(page);
  await button(page, "Play").click();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");

  const body = 'postMessage("0123456789abcdef ")';
  await page.route("**/worker*_loader.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body }),
  );
  await button(page, "Play").click();
  await expect(page.getByRole("alert").last()).toContainText("Reload the page");
});
