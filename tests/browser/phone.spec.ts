// A student's phone, and the keyboard's place as panels open and close.

import { expect, type Page, test } from "@playwright/test";
import { button, openExample, openPage, openPanel, sentence, step } from "./support.ts";

const PANELS = ["Routes", "Method", "Steer", "Inspect", "What if", "Share"];

async function expectMapAndCostInView(page: Page): Promise<void> {
  await expect(page.locator(".map-sheet").first()).toBeInViewport({ ratio: 0.99 });
  await expect(page.locator(".figures .cost")).toBeInViewport({ ratio: 0.99 });
}

test.describe("at 390×844", () => {
  test.use({ viewport: { width: 390, height: 844 } });

  test("the map and the cost stay in view with any panel, and by a link", async ({ page }) => {
    await openPage(page);
    await step(page, 2);
    for (const title of PANELS) {
      const panel = await openPanel(page, title);
      await expect(panel.getByRole("heading", { name: title, exact: true })).toBeInViewport();
      await expectMapAndCostInView(page);
      await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
      await expectMapAndCostInView(page);
    }
    await (await openPanel(page, "What if")).getByLabel("Wage slider").fill("12");
    await openPanel(page, "Share");
    await button(page, "Copy a link").click();
    const link = await page.locator("input.link").inputValue();
    const guest = await page.context().newPage();
    await openPage(guest, link);
    await expect(guest.getByRole("heading", { name: "What if" })).toBeInViewport();
    await expectMapAndCostInView(guest);
  });

  test("a long cost and its change fit the width, and a fleet's legend is whole", async ({
    page,
  }) => {
    const overflows = (all: Element[]) =>
      all.filter((it) => it.scrollWidth > it.clientWidth).length;
    await openPage(page);
    for (const example of ["20 towns, Paraíba, Brazil", "25 towns, mixed fleet"]) {
      await openExample(page, example);
      for (let steps = 0; steps < 5; steps++) {
        expect(await page.locator(".headline, .map-legend span").evaluateAll(overflows)).toBe(0);
        await step(page);
      }
    }
  });

  test("lesson 4's answer comes into view when its iteration is over", async ({ page }) => {
    await openPage(page, "./#lesson=local-optimum");
    await button(page, "At the local optimum again").click();
    await expect(page.locator(".verdict")).toBeInViewport({ ratio: 0.99 });
  });

  test("no iteration's sentence is cut off", async ({ page }) => {
    await openPage(page);
    await openExample(page, "25 towns, tight windows");
    for (let steps = 0; steps < 8; steps++) {
      await step(page);
      await expect(sentence(page)).toBeInViewport({ ratio: 0.99 });
      expect(await sentence(page).evaluate((it) => it.scrollHeight - it.clientHeight)).toBe(0);
    }
  });
});

test("opening a panel moves the focus into it, and closing gives it back", async ({ page }) => {
  await openPage(page);
  for (const title of [...PANELS, "Lessons"]) {
    const tab = button(page.getByRole("navigation", { name: "Panels" }), title);
    await tab.press("Enter");
    await expect(
      page.locator(`:is(.panel, .lessons)[aria-label="${title}"]:focus-within`),
    ).toBeVisible();
    await page.getByRole("button", { name: /^Close the (panel|lessons)/ }).press("Enter");
    await expect(tab).toBeFocused();
  }
});
