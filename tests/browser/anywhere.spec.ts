// Maps and prices outside Britain, and work that is replaced but not lost.

import { expect, test } from "@playwright/test";
import { button, enter, openExample, openFile, openPage, openPanel, step } from "./support.ts";

const PARAIBA = "20 towns, Paraíba, Brazil";
const SHEET =
  "name,lat,lon,demand\nDepot,48.86,2.35,0\nRouen,49.44,1.1,500\nReims,49.26,4.03,700\n";

test("the world map is fetched only for a map abroad, and has its sea and land", async ({
  page,
}) => {
  const fetched: string[] = [];
  page.on("request", (request) => request.url().includes("world") && fetched.push(request.url()));
  const errors = await openPage(page);
  await step(page);
  expect(fetched).toEqual([]);
  await openExample(page, PARAIBA);
  const isSeaEastOfLand = () =>
    page
      .locator(".map-sheet canvas")
      .first()
      .evaluate((canvas: HTMLCanvasElement) => {
        const blueness = (x: number) => {
          const [red, , blue] =
            canvas.getContext("2d")?.getImageData(x, canvas.height / 2, 1, 1).data ?? [];
          return blue - red;
        };
        return blueness(canvas.width - 5) > 10 && blueness(5) < 0;
      });
  await expect.poll(isSeaEastOfLand).toBe(true);
  expect([fetched.length, errors]).toEqual([1, []]);
});

test("a world map that does not come is said to be missing, and the search goes on", async ({
  page,
}) => {
  await page.route("**/world.zlib", (route) => route.fulfill({ status: 404, body: "Not found" }));
  await openPage(page);
  await openExample(page, PARAIBA);
  await expect(page.getByText("The world map did not load.")).toBeVisible();
  await step(page);
  await expect(page.locator(".figures .cost")).toContainText("R$");
});

test("the currency names every price, its sliders reach them, and a reload keeps it", async ({
  page,
}) => {
  await openPage(page);
  await step(page);
  const panel = await openPanel(page, "What if");
  await panel.getByText("Currency", { exact: true }).click();
  await enter(panel.getByLabel("Code or symbol"), "yen!");
  await expect(panel.getByRole("alert")).toContainText("three letters");
  await enter(panel.getByLabel("Code or symbol"), "jpy");
  await panel.getByLabel("Fuel slider").fill("160");
  await expect(page.locator(".app")).not.toContainText("£");
  await enter(panel.getByLabel("Code or symbol"), "IDR");
  await enter(panel.getByRole("textbox", { name: /^Fuel/ }), "14000");
  expect(Number(await panel.getByLabel("Fuel slider").getAttribute("max"))).toBeGreaterThan(14_000);
  await page.reload();
  await expect(page.locator(".figures .cost")).toContainText("IDR");
});

test("a file and its prices are one click away after an example, and after a reload", async ({
  page,
}) => {
  await openPage(page);
  await openFile(
    page,
    "france.csv",
    SHEET.replace("demand", "demand,capacity").replace(",0\n", ",0,3000\n"),
  );
  await button(page.getByRole("dialog"), "Open").click();
  await expect(page.locator(".app")).toHaveAttribute("data-customers", "2");
  const wage = page.getByLabel("Wage slider");
  await openPanel(page, "What if");
  await wage.fill("21");
  await openExample(page, "10 towns, loose windows");
  await expect(wage).toHaveValue("8");
  await button(page, "Back to “france”").click();
  await expect(wage).toHaveValue("21");

  await openExample(page, "10 towns, tight windows");
  await page.reload();
  await button(page.getByRole("banner"), "Open").click();
  const recent = page.getByRole("group", { name: "Your recent work" }).getByRole("button");
  await expect(recent).toHaveText([/^france/]);
  await recent.click();
  await expect(wage).toHaveValue("21");
});
