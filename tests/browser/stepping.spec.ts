import { expect, type Page, test } from "@playwright/test";
import { picture } from "./map.ts";
import {
  app,
  button,
  cost,
  idle,
  openPage,
  openPanel,
  position,
  runTo,
  runToEnd,
  sentence,
  setGrain,
  setPace,
  step,
  stepBack,
} from "./support.ts";

async function onShow(page: Page): Promise<string[]> {
  // The canvas is painted in the frame after the text.
  await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  const words = await page.locator(".caption, .figures, .method").allInnerTexts();
  return [await position(page), ...words, await picture(page)];
}

for (const grain of ["Action", "Phase", "Iteration"] as const) {
  test(`forward, back and forward by ${grain} show the same each time`, async ({ page }) => {
    const errors = await openPage(page);
    await openPanel(page, "Method");
    await step(page);
    await setGrain(page, grain);
    await step(page);
    const seen = [await onShow(page)];
    while (seen.length < 6) {
      await step(page);
      seen.push(await onShow(page));
    }
    expect(new Set(seen.map(([position]) => position)).size).toBe(6);
    for (const expected of seen.toReversed().slice(1)) {
      await stepBack(page);
      expect(await onShow(page)).toEqual(expected);
    }
    await step(page, 5);
    expect(await onShow(page)).toEqual(seen[5]);
    expect(errors).toEqual([]);
  });
}

test("each phase lights its line, and RVND's list runs empty", async ({ page }) => {
  await openPage(page);
  const method = await openPanel(page, "Method");
  await step(page);
  await setGrain(page, "Phase");
  const phases = [
    ["perturb", 5],
    ["local search", 0],
    ["speeds", 0],
    ["keep it if cheaper", 0],
  ] as const;
  for (const [line, untried] of phases) {
    await step(page);
    await expect(method.locator("[aria-current]")).toContainText(line);
    await expect(method.locator(".untried")).toHaveCount(untried);
  }
  await expect(sentence(page)).toContainText(/accepted|rejected/);
});

test("it runs to the next improvement, the next restart and set partitioning", async ({ page }) => {
  await openPage(page);
  await step(page);
  const first = await cost(page);
  await runTo(page, "Next improvement");
  await expect(sentence(page)).toContainText("the best so far");
  expect(await cost(page)).toBeLessThan(first);
  const restart = Number(/\d+/.exec(await page.locator(".stage-of-run").innerText()));
  await runTo(page, "Next restart");
  await expect(page.locator(".stage-of-run")).toHaveText(`Restart ${restart + 1} of 20`);
  await runTo(page, "Set partitioning");
  await expect(sentence(page)).toContainText("pooled routes");
  await setGrain(page, "Action");
  await step(page);
  await expect(sentence(page)).toContainText("Node 1: at the root");
});

test("the timeline marks the run and goes back to exactly what was there", async ({ page }) => {
  await openPage(page);
  await step(page, 4);
  const [fourth, end] = [await onShow(page), page.getByRole("slider", { name: "Timeline" })];
  await runToEnd(page);
  await expect(page.locator(".track .restart")).toHaveAttribute("d", /^(M[^M]+){20}$/);
  await expect(page.locator(".track .improvement")).toHaveAttribute("d", /M/);
  await expect(page.locator(".track .partition")).toHaveAttribute("d", /M/);
  const last = Number(await position(page));
  await end.click();
  await idle(page);
  expect(Number(await position(page)) / last).toBeCloseTo(0.5, 1);
  await end.fill("4");
  await idle(page);
  expect(await onShow(page)).toEqual(fourth);
});

test("keys and clickers step and play, whichever button was clicked last", async ({ page }) => {
  await openPage(page);
  await setPace(page, "slowest");
  await step(page);
  const presses = [
    ["ArrowRight", "2"],
    ["PageDown", "3"],
    ["PageUp", "2"],
    ["ArrowLeft", "1"],
    ["Home", "0"],
  ];
  for (const [key = "", expected = ""] of presses) {
    await page.keyboard.press(key);
    await expect(app(page)).toHaveAttribute("data-position", expected);
  }
  await page.keyboard.press("Space");
  await expect(button(page, "Pause")).toBeVisible();
  await page.keyboard.press("Space");
  await idle(page);

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Help" })).toContainText("Page Down");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(button(page, "Step forward")).toBeFocused();
});

test("presses faster than the worker are all counted", async ({ page }) => {
  await openPage(page);
  await page.evaluate(() => {
    for (const key of [...Array(9).fill("PageDown"), "PageUp", "PageUp"]) {
      window.dispatchEvent(new KeyboardEvent("keydown", { key }));
    }
  });
  await idle(page);
  expect(await position(page)).toBe("7");
});
