import { expect, type Page, test } from "@playwright/test";
import {
  app,
  button,
  expectAccessible,
  idle,
  openExample,
  openPage,
  openPanel,
  position,
  step,
} from "./support.ts";

const PANELS = ["Routes", "Method", "Steer", "Inspect", "What if", "Share"];
const DIALOGS = ["Open", "Settings", "Help"];

/** Calls `check` on the first screen, then in each panel and each dialog. */
async function inEveryView(page: Page, check: (view: string) => Promise<void>): Promise<void> {
  await check("first screen");
  await step(page, 3);
  await check("a plan");
  for (const title of PANELS) {
    const panel = await openPanel(page, title);
    if (title === "Routes") await button(panel, "Route 1").click();
    await check(title);
  }
  for (const title of DIALOGS) {
    await button(page.getByRole("banner"), title).click();
    await check(title);
    await page.keyboard.press("Escape");
  }
}

async function overflow(page: Page): Promise<{ across: number; down: number }> {
  return await page.evaluate(() => {
    const { scrollWidth, scrollHeight, clientWidth, clientHeight } = document.documentElement;
    return { across: scrollWidth - clientWidth, down: scrollHeight - clientHeight };
  });
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in any view, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await openPage(page);
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await inEveryView(page, () => expectAccessible(page));
  });
}

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
]) {
  test(`every view fits ${viewport.width}×${viewport.height} without scrolling`, async ({
    page,
  }) => {
    await page.setViewportSize(viewport);
    await openPage(page);
    await inEveryView(page, async (view) => {
      expect(await overflow(page), view).toEqual({ across: 0, down: 0 });
      await expect(button(page, "Solve fast")).toBeInViewport({ ratio: 1 });
    });
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("no view is wider than the screen", async ({ page }) => {
    await openPage(page);
    await expect(button(page, "Play")).toBeInViewport({ ratio: 1 });
    await inEveryView(page, async (view) => expect((await overflow(page)).across, view).toBe(0));
  });

  test("taps step the search, and bring a panel into view", async ({ page }) => {
    await openPage(page);
    await button(page, "Step forward").tap();
    await expect(app(page)).toHaveAttribute("data-position", "1");
    await button(page, "Routes").tap();
    await expect(button(page, "Route 1")).toBeInViewport();
    await expectAccessible(page);
  });
});

test("Tab reaches every control, with a visible focus, and Enter works it", async ({ page }) => {
  await openPage(page);
  await openExample(page, "10 towns, tight windows");
  const focused = page.locator(":focus");
  const reached: string[] = [];
  while (reached.at(-1) !== "Timeline" && reached.length < 60) {
    await page.keyboard.press("Tab");
    // The map draws its ring inside itself.
    const ring = await focused.evaluate((control) => [
      getComputedStyle(control).outlineStyle,
      getComputedStyle(control, "::before").borderTopStyle,
    ]);
    expect(ring).toContain("solid");
    reached.push((await focused.getAttribute("aria-label")) ?? (await focused.innerText()));
    if (reached.at(-1) === "Step forward") {
      await page.keyboard.press("Enter");
      await page.keyboard.press("Space");
      await idle(page);
    }
  }
  const wanted = [
    "Steer",
    "Settings",
    "Reset",
    "Play",
    "Phase",
    "Run to…",
    "Pace",
    "Best",
    "Timeline",
  ];
  expect(reached).toEqual(expect.arrayContaining(wanted));
  expect(await position(page)).toBe("2");
});

test("a chosen theme outlasts a reload, and reduced motion stops transitions", async ({ page }) => {
  await openPage(page);
  await button(page, "Dark theme").click();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(button(page, "Play")).not.toHaveCSS("transition-duration", "0s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(button(page, "Play")).toHaveCSS("transition-duration", "0s");
});

for (const [feature, name] of [
  ["WebAssembly", "WebAssembly"],
  ["Worker", "Web Workers"],
]) {
  test(`a browser without ${name} is told so`, async ({ page }) => {
    await page.addInitScript((feature) => Reflect.deleteProperty(window, `${feature}`), feature);
    await page.goto("./");
    await expect(page.getByRole("status")).toContainText(`This browser lacks ${name}`);
    await expect(app(page)).toHaveCount(0);
  });
}

test("a page whose program does not arrive says so", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto("./");
  await expect(page.getByRole("status")).toContainText("did not load in full");
});
