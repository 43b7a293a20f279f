// Presses the page's controls in a seeded random order, without waiting for the search.

import { expect, type Locator, type Page, test } from "@playwright/test";
import { road, TOWNS } from "./files.ts";
import {
  configure,
  openExample,
  openFile,
  openPage,
  openPanel,
  setGrain,
  step,
} from "./support.ts";

type Random = (below: number) => number;

/** Park and Miller's generator. */
function seeded(seed: number): Random {
  let state = seed * 7919;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

/** Clicks one of these at once, if there is any. The search may take it away at any moment. */
async function clickAny(controls: Locator, random: Random): Promise<void> {
  await controls.evaluateAll(
    (all: HTMLElement[], pick) => all[pick % all.length]?.click(),
    random(1000),
  );
}

const KEYS = [
  "PageDown",
  "PageDown",
  "PageUp",
  "PageUp",
  "1",
  "2",
  "3",
  "i",
  "r",
  "s",
  "b",
  "]",
  "[",
  "End",
  "Home",
];
const PANELS = ["Routes", "Method", "Steer", "Inspect", "What if"];

const MOVES: Record<string, (page: Page, random: Random) => Promise<unknown>> = {
  play: (page) => page.locator(".play").click(),
  keys: (page, random) =>
    page.evaluate(
      (keys) => keys.map((key) => window.dispatchEvent(new KeyboardEvent("keydown", { key }))),
      Array.from({ length: 4 }, () => KEYS[random(KEYS.length)]),
    ),
  transport: (page, random) =>
    clickAny(page.locator(".transport button:not([aria-expanded])"), random),
  scrub: async (page, random) => {
    // There is no timeline before the first step, nor beside the What if panel.
    const [track, along] = [await page.locator(".track").boundingBox(), random(100) / 100];
    if (track) await page.mouse.click(track.x + along * track.width, track.y + 10);
  },
  example: (page, random) =>
    openExample(page, `${[10, 15, 25][random(3)]} towns, ${["tight", "loose"][random(2)]} windows`),
  file: (page, random) =>
    openFile(page, "road.txt", road(TOWNS.slice(0, 2 + random(6)), 1000 + random(3200))),
  method: (page, random) =>
    configure(page, {
      Method: random(2) ? "Published" : "Tuned",
      Workers: `${1 + random(2)}`,
      Iterations: `${50 + random(2000)}`,
    }),
  panel: (page, random) => openPanel(page, `${PANELS[random(PANELS.length)]}`),
  steer: async (page, random) =>
    clickAny((await openPanel(page, "Steer")).locator(".panel-body button"), random),
  edit: async (page, random) => {
    const panel = await openPanel(page, "What if");
    await clickAny(panel.locator(".panel-body .segmented").first().getByRole("button"), random);
    await clickAny(panel.locator(".panel-body button:enabled"), random);
  },
  map: (page, random) => page.mouse.click(150 + random(550), 150 + random(350)),
};

/** A finished plan must serve just the customers of the instance that is open. */
async function expectOwnPlan(page: Page): Promise<void> {
  const { customers, served } = await page.evaluate(() => ({
    customers: Number(document.querySelector<HTMLElement>(".app")?.dataset.customers),
    served: Number(document.querySelector<HTMLElement>(".cost")?.dataset.served),
  }));
  expect(served).toBeLessThanOrEqual(customers);
  await expect(
    page.locator('.app[data-finished="true"] .remark:has-text("not served")'),
  ).toHaveCount(0);
}

for (const seed of [1, 2, 3]) {
  test(`a random walk raises no error and shows no stale result, seed ${seed}`, async ({
    page,
  }) => {
    const [errors, random, moves] = [await openPage(page), seeded(seed), Object.entries(MOVES)];
    for (let done = 0; done < Number(process.env.GREENROUTE_WALK ?? 50); done++) {
      const [name, move] = moves[random(moves.length)] ?? [];
      await test.step(`${name}`, async () => {
        await move?.(page, random);
        if (await page.getByRole("dialog").isVisible()) await page.keyboard.press("Escape");
        if (name === "example") await expectUntouched(page);
        await expectOwnPlan(page);
        expect(errors).toEqual([]);
      });
    }
    await openExample(page, "10 towns, tight windows");
    await setGrain(page, "Iteration");
    await step(page);
    await expect(page.locator(".cost")).toHaveAttribute("data-served", "10");
  });
}

/** Gives the old run's last messages time to arrive, and checks that they have changed nothing. */
async function expectUntouched(page: Page): Promise<void> {
  await page.waitForTimeout(150);
  const state = await page.locator(".app").evaluate((app: HTMLElement) => ({ ...app.dataset }));
  expect(state).toMatchObject({
    position: "0",
    playing: "false",
    busy: "false",
    finished: "false",
  });
  expect(
    await page.getByRole("slider", { name: "Timeline", includeHidden: true }).getAttribute("max"),
  ).toBe("0");
}
