// The lessons as a student takes them. What the solver does in each is checked in Rust.

import { expect, type Locator, type Page, test } from "@playwright/test";
import {
  button,
  cost,
  enter,
  expectAccessible,
  idle,
  openExample,
  openPage,
  openPanel,
  position,
  sentence,
  step,
} from "./support.ts";

/** For each question, the right choice and something that its explanation says. */
const ANSWERS: Record<string, [string, RegExp][]> = {
  "Shortest is not greenest": [
    ["No, it burns less", /375 km and 66\.0 litres/],
    ["A longer route that burns less", /380 km and 63\.9 litres/],
  ],
  "The two optimal speeds": [
    ["About 55 km/h", /drives at 55\.2 km\/h/],
    ["About 75 km/h", /drives at 75\.5 km\/h/],
    ["Only the speed of least cost falls", /slows to 66\.9 km\/h/],
  ],
  "How windows force speeds": [
    ["Both before Nottingham, alike", /Both run at 8\d\.\d km\/h/],
    ["Slow down, and arrive at 13:15", /slow to 6\d\.\d km\/h/],
    ["Slow down somewhat, and wait", /slows to 55\.2 km\/h/],
  ],
  "Escaping a local optimum": [
    ["At the local optimum again", /undoes the swap/],
    ["At a cheaper plan", /below the local optimum/],
  ],
  "Recombining routes": [
    ["Yes, by mixing routes of different plans", /from \d different restarts/],
    ["Yes, with routes that the pool lacked", /It reaches £/],
  ],
  "Van or lorry?": [
    ["About half as much", /It burns \d+\.\d litres per 100 km/],
    ["The one lorry", /once instead of three times/],
    ["A lorry to the east, and a van to the west", /kg less CO₂/],
  ],
  "When it pays to sit still": [
    ["At 09:00, when the jam ends", /engine off until 09:00/],
    ["It sets off at once", /drives 30\.0 km in the jam/],
  ],
};

async function begin(page: Page, title: string): Promise<Locator> {
  await button(page, "Lessons").click();
  const lessons = page.getByRole("complementary", { name: "Lessons" });
  await button(lessons, title).click();
  await expect(lessons.getByRole("group")).toBeVisible();
  return lessons;
}

/** Clicks through an answer that is played move by move, and returns what was said of each. */
async function finishUnfolding(page: Page): Promise<string> {
  const [next, verdict] = [button(page, "Next move"), page.locator(".verdict")];
  let told = "";
  await expect(next.or(verdict)).toBeVisible();
  while ((await position(page)).includes(".") && (await next.isVisible())) {
    told += `${await sentence(page).textContent()}\n`;
    await page.keyboard.press("PageDown");
    await idle(page);
  }
  return told;
}

for (const [title, answers] of Object.entries(ANSWERS)) {
  test(`lesson: ${title}`, async ({ page }) => {
    const errors = await openPage(page);
    const lessons = await begin(page, title);
    for (const [index, [choice, explanation]] of answers.entries()) {
      if (index > 0) await button(lessons, "Next question").click();
      await expect(button(lessons, choice)).toBeVisible();
      await expect(lessons).not.toContainText(explanation);
      await button(lessons, choice).click();
      await finishUnfolding(page);
      await expect(lessons).toContainText("You were right.");
      await expect(lessons).toContainText(explanation);
    }
    await lessons.getByRole("button", { name: "All lessons" }).click();
    await expect(lessons.getByRole("listitem").filter({ hasText: "Done" })).toContainText([title]);
    expect(errors).toEqual([]);
  });
}

test("a wrong prediction by keyboard is corrected, with the figures on the map", async ({
  page,
}) => {
  await openPage(page);
  const lessons = await begin(page, "Escaping a local optimum");
  await expect(lessons).toContainText(`£${(await cost(page)).toFixed(2)}`);
  await expectAccessible(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await finishUnfolding(page);
  await expect(lessons).toContainText("You said “At a cheaper plan”");
  await expect(lessons.locator("strong")).toHaveText("At the local optimum again");
  await expectAccessible(page);
  await page.keyboard.press("Tab");
  await expect(button(lessons, "Next question")).toBeFocused();
});

test("a lesson answers for its own instance after the user has opened another", async ({
  page,
}) => {
  await openPage(page);
  const lessons = await begin(page, "Shortest is not greenest");
  await openExample(page, "10 towns, loose windows");
  await button(lessons, "No, it burns less").click();
  await expect(lessons).toContainText("375 km and 66.0 litres");
  await button(lessons, "Close the lessons").click();
  await expect(page.getByRole("banner")).toContainText("uk10-loose");
});

test("closing the lessons brings the user's run back", async ({ page }) => {
  await openPage(page);
  await step(page, 3);
  const mine = [await cost(page), await position(page)];
  const lessons = await begin(page, "The two optimal speeds");
  expect(await cost(page)).not.toBe(mine[0]);
  await button(lessons, "Close the lessons").click();
  await expect.poll(async () => [await cost(page), await position(page)]).toEqual(mine);
  await idle(page);
});

test("a lesson's settings end with it, and its scene is not kept as the user's work", async ({
  page,
}) => {
  await openPage(page);
  await enter(page.getByLabel("Seed"), "7");
  await step(page, 3);
  const mine = await cost(page);
  await begin(page, "Recombining routes");
  await page.reload();
  await expect.poll(() => cost(page)).toBe(mine);

  await begin(page, "Recombining routes");
  await expect(page.getByLabel("Seed")).not.toHaveValue("7");
  await openExample(page, "10 towns, loose windows");
  await expect(page.getByLabel("Seed")).toHaveValue("7");
});

test("a clicker reveals, goes on and goes back, and never runs the solver", async ({ page }) => {
  await openPage(page);
  const lessons = await begin(page, "Shortest is not greenest");
  await expect(button(page, "Play")).toBeHidden();
  await page.keyboard.press("PageDown");
  await expect(lessons.locator("strong")).toHaveText("No, it burns less");
  await page.keyboard.press("PageDown");
  await expect(lessons).toContainText("What will it find?");
  expect(await position(page)).toBe("0");
  await page.keyboard.press("PageUp");
  await expect(button(lessons, "No, it burns less")).toBeVisible();
  await button(lessons, "Solver’s controls").click();
  await expect(button(page, "Play")).toBeVisible();
});

test("a link copied in a lesson opens at its question, whose curve gets the room", async ({
  page,
}) => {
  await openPage(page, "./#lesson=two-speeds.2");
  await expect(page.getByText("Question 2 of 3")).toBeVisible();
  await button(await openPanel(page, "Share"), "Copy a link").click();
  await expect(page.locator("input.link")).toHaveValue(/#lesson=two-speeds\.2$/);
  await button(page, "About 75 km/h").click();
  const curve = page.locator(".inspectors canvas").first();
  await expect.poll(async () => (await curve.boundingBox())?.height).toBeGreaterThan(400);
  await button(page, "Close the lessons").click();
  await expect(page).not.toHaveURL(/lesson/);
});

test("lesson 4 plays its iteration, and lesson 5 colours routes by their restart", async ({
  page,
}) => {
  await openPage(page, "./#lesson=local-optimum.2");
  await button(page, "At a cheaper plan").click();
  await expect(sentence(page)).toContainText("Multiple Swap trades");
  expect(await finishUnfolding(page)).toMatch(/Multiple Swap.*saves.*SOA/s);
  await expect(sentence(page)).toContainText("accepted");
  await button(page, "Next lesson").click();
  await button(page, "Yes, by mixing routes of different plans").click();
  await expect(page.getByRole("list", { name: "Legend" })).toContainText(
    /From restart.*From restart/,
  );
});
