// Rush hours and slow roads in the page.

import { expect, type Locator, type Page, test } from "@playwright/test";
import { square } from "./map.ts";
import { button, idle, openFile, openPage, openPanel, sentence } from "./support.ts";
import { exported, field, openTab, shareLink, solve, tile } from "./what-if.ts";

async function openExample(page: Page, name: string): Promise<string[]> {
  const errors = await openPage(page);
  await button(page.getByRole("banner"), "Open").click();
  await button(page, name).click();
  await idle(page);
  return errors;
}

function rushHour(panel: Locator, number: number): Locator {
  return panel.getByRole("group", { name: `Rush hour ${number}` });
}

async function type(entry: Locator, text: string): Promise<void> {
  await entry.fill(text);
  await entry.press("Enter");
}

test("a rush hour is added and dragged, and the schedule answers at once", async ({ page }) => {
  const errors = await openExample(page, "15 towns, loose windows");
  const panel = await openTab(page, "Traffic");
  await solve(page, panel);
  const cost = tile(panel, "^Cost").locator("strong");
  const free = await cost.innerText();

  await button(panel, "+ Rush hour").click();
  await expect(field(rushHour(panel, 1), "From")).toHaveValue("08:00");
  await expect(cost).not.toHaveText(free);
  await expect(panel.locator(".line .crawls").first()).toBeVisible();
  await type(field(rushHour(panel, 1), "Speed"), "8");
  await expect(panel.locator(".line .pauses").first()).toBeVisible();

  const [grip, strip] = await Promise.all(
    [".rush .whole", ".lines"].map((part) => panel.locator(part).boundingBox()),
  );
  if (!grip || !strip) throw new Error("the clock is not in sight");
  const [x, y] = [grip.x + grip.width / 2, grip.y + 10];
  await page.mouse.move(x, y);
  await page.mouse.down();
  // The depot is open for nine hours.
  await page.mouse.move(x + strip.width / 3, y, { steps: 4 });
  await expect(field(rushHour(panel, 1), "From")).toHaveValue("11:00");
  await page.mouse.up();
  await expect(field(rushHour(panel, 1), "Until")).toHaveValue("12:00");

  await button(panel, "Remove rush hour 1").click();
  await expect(cost).toHaveText(free);
  expect(errors).toEqual([]);
});

test("a rush hour that puts a customer out of reach is refused", async ({ page }) => {
  await openExample(page, "15 towns, rush hours");
  const panel = await openTab(page, "Traffic");
  await type(field(rushHour(panel, 1), "Until"), "16:30");
  await expect(panel.getByRole("alert")).toContainText(/traffic|depot closes/);
});

test("a matrix on its own is read as what it says it is, or else as the user says", async ({
  page,
}) => {
  const matrix = "0 25 35 25\n25 0 20 35\n35 20 0 25\n25 35 25 0\n";
  const errors = await openPage(page);
  const firstRoad = async () => {
    const { distances, durations } = JSON.parse(await exported(page, "Instance as JSON"));
    return [distances[0][1], durations?.[0][1]];
  };
  await openFile(page, "square.txt", square());
  await openFile(page, "minutes.txt", matrix);
  expect(await firstRoad()).toEqual([36_000, 1500]);

  await openFile(page, "square.txt", square());
  await openFile(page, "km.txt", matrix);
  expect(await firstRoad()).toEqual([25_000, undefined]);

  await openFile(page, "square.txt", square());
  await openFile(page, "roads.txt", matrix);
  await button(page.getByRole("dialog", { name: "What is in roads.txt?" }), "Travel times").click();
  await expect(page.getByText("Durations are read from roads.txt")).toBeVisible();
  expect(await firstRoad()).toEqual([36_000, 1500]);
  expect(errors).toEqual([]);
});

test("the example is solved, compared, edited and shared with its traffic", async ({ page }) => {
  const errors = await openExample(page, "15 towns, rush hours");
  const panel = await openTab(page, "Traffic");
  await solve(page, panel);
  const cost = await tile(panel, "^Cost").locator("strong").innerText();
  await expect(page.getByText("Held by traffic")).toBeVisible();
  await expect(page.getByText("Slow road", { exact: true })).toBeVisible();

  const link = await shareLink(page);
  await page.goto("about:blank");
  await openPage(page, link);
  await expect(tile(await openTab(page, "Traffic"), "^Cost")).toContainText(cost);

  await button(await openTab(page, "Compare"), "Caught in the traffic, or planned for it").click();
  await expect(sentence(page)).toContainText(/“Planned for traffic” costs .* less/, {
    timeout: 60_000,
  });
  await expect(panel.getByRole("row", { name: /^Late deliveries/ })).toBeVisible();
  await button(panel, "Other comparisons").click();

  await button(await openTab(page, "Edit"), "Add").click();
  await openPanel(page, "Share");
  const stored = JSON.parse(await exported(page, "Instance as JSON"));
  expect([stored.durations.length, stored.congestion.length]).toEqual([17, 2]);
  expect(errors).toEqual([]);
});
