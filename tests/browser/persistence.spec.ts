// Links, saved files and reloading.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, type Page, test } from "@playwright/test";
import { greenroute } from "./files.ts";
import { map, picture, saved, solveSquare } from "./map.ts";
import {
  button,
  cost,
  enter,
  expectAccessible,
  idle,
  openExample,
  openFile,
  openPage,
  openPanel,
  position,
  runToEnd,
  sentence,
  setGrain,
  step,
} from "./support.ts";
import {
  exported,
  field,
  instanceName,
  notice,
  openTab,
  shareLink,
  solve,
  tile,
} from "./what-if.ts";

function linkTo(json: string): string {
  return `./#v1.${deflateSync(json).toString("base64url")}`;
}

async function onShow(page: Page): Promise<unknown[]> {
  await idle(page);
  await expect(sentence(page)).not.toContainText("retracing");
  return [await position(page), await cost(page), await sentence(page).innerText()];
}

/** A run with its own seed and a perturbation by the user, stopped in the middle of a step. */
async function steerAndStop(page: Page): Promise<void> {
  await openExample(page, "25 towns, tight windows");
  await enter(page.getByLabel("Seed", { exact: true }), "42");
  await step(page, 3);
  await (await openPanel(page, "Steer"))
    .getByRole("button", { name: /by chance/i })
    .first()
    .click();
  await idle(page);
  await step(page, 2);
  await setGrain(page, "Action");
  await step(page, 2);
}

test("a link opens on the same picture in a fresh browser profile", async ({ page, browser }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await openPage(page);
  await steerAndStop(page);
  await button(page, "Close the panel").click();
  await map(page).getByRole("combobox").selectOption("load");
  await button(map(page), "Zoom in").click();
  const link = await shareLink(page);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await expectAccessible(page);
  await button(page, "Close the panel").click();

  const profile = await browser.newContext({ viewport: page.viewportSize() });
  const fresh = await profile.newPage();
  const errors = await openPage(fresh, link);
  expect(await onShow(fresh)).toEqual(await onShow(page));
  await expect.poll(async () => (await picture(fresh)) === (await picture(page))).toBe(true);
  for (const each of [page, fresh]) {
    await setGrain(each, "Iteration");
    await step(each, 3);
  }
  expect(await onShow(fresh)).toEqual(await onShow(page));
  expect(errors).toEqual([]);
  await profile.close();
});

test("a link pasted into an open page opens, and later work outlasts it", async ({ page }) => {
  await solveSquare(page, "=1+1");
  const link = await shareLink(page);
  await openExample(page, "10 towns, loose windows");
  await page.goto(link);
  await expect(instanceName(page)).toHaveText("square");
  await openExample(page, "10 towns, tight windows");
  await expect(page).not.toHaveURL(/#/);
  await page.reload();
  await expect(instanceName(page)).toHaveText("uk10-tight");
});

test("a pasted link opens even if the work is stored before the page hears of it", async ({
  page,
}) => {
  await page.clock.install();
  await solveSquare(page);
  const link = await shareLink(page);
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await openExample(page, "10 towns, loose windows");
  const forgotten = await page.evaluate((link) => {
    location.href = link;
    dispatchEvent(new Event("pagehide"));
    return location.hash === "";
  }, link);
  expect(forgotten).toBe(true);
  await expect(instanceName(page)).toHaveText("square");
});

test("the link of version 1 opens", async ({ page }) => {
  const fragment = readFileSync("tests/fixtures/work-v1.link", "utf8").trim();
  const errors = await openPage(page, `./#${fragment}`);
  await expect(page.locator(".two-maps h2")).toHaveText(["Before", "After"]);
  await expect(page.locator("b", { hasText: /^x$/ })).toHaveCount(0);
  expect(errors).toEqual([]);
});

test("a link from the command line opens on its plan, and Play repeats its search", async ({
  page,
  baseURL,
}) => {
  const solve = [
    "solve",
    "example:uk25-tight",
    "--wage",
    "14",
    "--iterations",
    "40",
    "--seed",
    "3",
  ];
  const found = JSON.parse(greenroute(...solve, "--format", "json")).cost;
  const link = greenroute(...solve, "--link", `${baseURL}`).trim();
  const errors = await openPage(page, link);
  await expect(sentence(page)).toContainText("from the command line");
  expect(await cost(page)).toBe(found);
  await runToEnd(page);
  await expect(sentence(page)).not.toContainText("from the command line");
  expect(await cost(page)).toBe(found);

  const checked = greenroute("check", await shareLink(page), "--format", "json");
  expect(JSON.parse(checked).cost).toBeCloseTo(found, 8);
  expect(errors).toEqual([]);
});

test("the plan opens whole when the search cannot be retraced", async ({ page }) => {
  await openPage(page);
  await step(page, 4);
  const shown = await cost(page);
  const work = JSON.parse(await exported(page, "Save a file"));
  for (const [changed, reason] of [
    [{ ...work, solver: work.solver + 1 }, "another version of the search"],
    [{ ...work, run: { ...work.run, step: 1e15, restarts: 1e9 } }, "too long to retrace"],
  ]) {
    await page.goto(linkTo(JSON.stringify(changed)));
    await expect(sentence(page)).toContainText(reason);
    await idle(page);
    expect(await cost(page)).toBe(shown);
  }
  await step(page);
  expect(await cost(page)).toBeLessThanOrEqual(shown);
});

test("a fast solve on several workers is retraced to the same plan", async ({ page }) => {
  await openPage(page);
  await solve(page, await openTab(page, "Prices"));
  const before = await onShow(page);
  await page.reload();
  expect((await onShow(page)).slice(0, 2)).toEqual(before.slice(0, 2));
  await expect(sentence(page)).not.toContainText("The saved plan");
});

test("a damaged, newer or swollen link or file gets a message", async ({ page }) => {
  const errors = await solveSquare(page);
  const [link, file] = [await shareLink(page), await exported(page, "Save a file")];
  const before = await onShow(page);
  for (const [address, message] of [
    [link.slice(0, -40), "This link is damaged or cut short"],
    ["./#v2.AAAA", "This link was made by a newer greenroute"],
    [linkTo(" ".repeat(20_000_000)), "This link holds more than"],
    [linkTo(file.replace('"customers":[1', '"customers":[9')), "there is no customer 9"],
  ] as const) {
    await page.goto(address);
    await expect(notice(page, message)).toBeVisible();
  }
  await openFile(page, "cut.json", file.slice(0, 300));
  await expect(notice(page, "This saved file is damaged or cut short")).toBeVisible();
  await openFile(page, "new.json", file.replace('"version":1', '"version":3'));
  await expect(notice(page, "This saved file was made by a newer")).toBeVisible();
  expect(await onShow(page)).toEqual(before);
  expect(errors).toEqual([]);
});

test("what is too long for a link is offered as a file, which opens", async ({ page, browser }) => {
  await openPage(page);
  const stops = Array.from({ length: 131 }, (_, stop) => stop);
  const road = (from: number, to: number) =>
    from === to ? 0 : 10_000 + Math.floor(Math.abs(Math.sin(from * 131 + to) * 1e9) % 80_000);
  const matrix = stops.map((from) => stops.map((to) => road(from, to)).join(" "));
  const rows = stops.map((stop) => `${stop} T${stop} ${stop && 100} 0 90000 0`);
  await openFile(page, "roads.txt", ["130", "6350 3650", "20 90", ...matrix, ...rows].join("\n"));
  await expect(instanceName(page)).toHaveText("roads");
  await step(page);
  const panel = await openPanel(page, "Share");
  await button(panel, "Copy a link").click();
  await expect(panel.getByRole("status")).toContainText("too much for a link");
  const [name, file] = await saved(page, button(panel, "Save a file"));

  const fresh = await browser.newPage();
  await openPage(fresh, page.url());
  await openFile(fresh, name, file);
  await expect(instanceName(fresh)).toHaveText("roads");
  expect(await onShow(fresh)).toEqual(await onShow(page));
  await fresh.close();
});

test("a reload keeps the step, the steering, the prices and the student's routes", async ({
  page,
}) => {
  const errors = await openPage(page);
  await steerAndStop(page);
  const before = await onShow(page);
  await page.reload();
  expect(await onShow(page)).toEqual(before);

  const panel = await openTab(page, "Prices");
  await enter(field(panel, "Carbon"), "250");
  await openTab(page, "Beat it");
  await panel
    .getByRole("group", { name: "Possible next stops" })
    .getByRole("button")
    .first()
    .click();
  const yours = await tile(panel, "You").innerText();
  await page.reload();
  await expect(tile(panel, "You")).toHaveText(yours, { useInnerText: true });
  await openTab(page, "Prices");
  await expect(field(panel, "Carbon")).toHaveValue("250");
  await button(panel, "Back to defaults").click();
  await expect(field(panel, "Carbon")).toHaveValue("0");
  expect(errors).toEqual([]);
});
