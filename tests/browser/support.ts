// What every browser test does: open the page, move the search, read the result.

import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";

/** Opens the page past its welcome. See `arrive` for the list that comes back. */
export async function openPage(page: Page, address = "./"): Promise<string[]> {
  const errors = await arrive(page, address);
  await page.evaluate(() => document.querySelector<HTMLElement>(".welcome header button")?.click());
  await expect(page.locator(".welcome")).toBeHidden();
  return errors;
}

/** Opens the page. The list that comes back fills with whatever errors the page raises. */
export async function arrive(page: Page, address = "./"): Promise<string[]> {
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error") errors.push(message.text());
  });
  await page.goto(address);
  await idle(page);
  return errors;
}

export function button(scope: Page | Locator, name: string): Locator {
  return scope.getByRole("button", { name, exact: true });
}

export function app(page: Page): Locator {
  return page.locator(".app");
}

export function sentence(page: Page): Locator {
  return page.locator(".sentence");
}

/** Waits until the search stands still and the page shows where. */
export async function idle(page: Page): Promise<void> {
  await expect(page.locator('.app[data-busy="false"][data-playing="false"]')).toBeAttached();
}

export async function step(page: Page, times = 1): Promise<void> {
  for (let done = 0; done < times; done++) {
    await button(page, "Step forward").click();
    await idle(page);
  }
}

export async function stepBack(page: Page): Promise<void> {
  await button(page, "Step back").click();
  await idle(page);
}

export async function setGrain(page: Page, grain: "Action" | "Phase" | "Iteration"): Promise<void> {
  await button(page.getByRole("group", { name: "Size of a step" }), grain).click();
}

export type Milestone = "Next improvement" | "Next restart" | "Set partitioning" | "The end";

export async function runTo(page: Page, milestone: Milestone): Promise<void> {
  await button(page, "Run to…").click();
  await button(page.locator(".menu"), milestone).click();
  await idle(page);
}

export async function runToEnd(page: Page): Promise<void> {
  await runTo(page, "The end");
  await expect(app(page)).toHaveAttribute("data-finished", "true");
}

/** Chooses a file in the Open dialog, and waits until it has been read. */
export async function openFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  await button(page.getByRole("banner"), "Open").click();
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose a file").click();
  await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await expect(page.getByRole("dialog", { name: "Open an instance" })).toBeHidden();
  await expect(app(page)).toHaveAttribute("data-busy", "false");
}

/** The dialog about a file, once it shows the reading of the latest choices. */
export async function fileDialog(page: Page): Promise<Locator> {
  const dialog = page.getByRole("dialog", { name: /^About / });
  await expect(dialog.locator('form[aria-busy="false"]')).toBeVisible();
  return dialog;
}

/** Accepts the reading of a file as the dialog shows it. */
export async function confirmFile(page: Page): Promise<void> {
  const dialog = await fileDialog(page);
  await button(dialog, "Open").click();
  await expect(dialog).toBeHidden();
}

/** `title` is such as "50 towns, tight windows". */
export async function openExample(page: Page, title: string): Promise<void> {
  await button(page.getByRole("banner"), "Open").click();
  await button(page, title).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

/** Opens a panel of the side column, unless it is open, and returns it. */
export async function openPanel(page: Page, title: string): Promise<Locator> {
  const tab = button(page.getByRole("navigation", { name: "Panels" }), title);
  if ((await tab.getAttribute("aria-pressed")) !== "true") await tab.click();
  return page.getByRole("region", { name: title, exact: true });
}

/** The unrounded cost of the plan on show. */
export async function cost(page: Page): Promise<number> {
  return Number(await page.locator(".figures .cost[data-cost]").getAttribute("data-cost"));
}

/** The step on show, with its action after a point unless it is the step's last. */
export async function position(page: Page): Promise<string> {
  return (await app(page).getAttribute("data-position")) ?? "";
}

export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  expect(serious).toEqual([]);
}

/** Sets fields of the Settings dialog by their labels. */
export async function configure(page: Page, fields: Record<string, string>): Promise<void> {
  await button(page, "Settings").click();
  const dialog = page.getByRole("dialog", { name: "Settings" });
  for (const [label, value] of Object.entries(fields)) {
    if (label === "Method") {
      await button(dialog, value).click();
    } else {
      await enter(dialog.getByLabel(label, { exact: true }), value);
    }
  }
  await button(dialog, "Close").click();
}

export async function enter(field: Locator, value: string): Promise<void> {
  await field.fill(value);
  await field.press("Enter");
}

export async function setPace(page: Page, pace: "slowest" | "full"): Promise<void> {
  await page.getByRole("slider", { name: "Pace" }).fill(pace === "full" ? "8" : "0");
}

/** Plays until the search has taken some steps, and leaves it playing. */
export async function playAWhile(page: Page, steps = 5): Promise<void> {
  const from = Number(await position(page));
  await button(page, "Play").click();
  await expect.poll(async () => Number(await position(page))).toBeGreaterThan(from + steps);
}
