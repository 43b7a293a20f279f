// The user's own tables: the preview, the reader's questions, workbooks and road distances.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Locator, type Page, test } from "@playwright/test";
import { greenroute, instances } from "./files.ts";
import {
  app,
  button,
  confirmFile,
  cost,
  enter,
  expectAccessible,
  fileDialog,
  idle,
  openFile,
  openPage,
  runToEnd,
} from "./support.ts";
import { exportedInstance, field, instanceName, openTab, shareLink } from "./what-if.ts";

const ORDERS = `Capacity: 2500 kg
name,latitude,longitude,demand (kg),opens,closes,phone
Depot,53.7997,-1.5492,0,07:00,18:00,
<b>York</b>,53.959,-1.0815,900,08:00,09:50,01904 496000
Selby,53.7836,-1.0674,650,09:00,16:00,01757 496001
`;

/** Headings that no vocabulary has, loads in tonnes, and neither a depot nor a capacity. */
const CRYPTIC = `Wer,Fix A,Fix B,Zz
Leeds,53.7997,-1.5492,0
York,53.959,-1.0815,0.9
Selby,53.7836,-1.0674,0.65
`;

function role(dialog: Locator, heading: string): Locator {
  return dialog.getByLabel(`Role of ${heading}`, { exact: true });
}

function capacity(dialog: Locator): Locator {
  return dialog.getByRole("textbox", { name: "Capacity" });
}

function fixture(name: string): string {
  return join("tests/fixtures", name);
}

function costOnCommandLine(...options: string[]): number {
  return JSON.parse(greenroute("solve", ...options, "--format", "json")).cost;
}

test("a clean table shows what was understood, and opens with one click", async ({ page }) => {
  const errors = await openPage(page);
  await button(page, "Open").click();
  await page.getByLabel("Text or spreadsheet cells").fill(ORDERS.replaceAll(",", "\t"));
  await button(page, "Read the text").click();
  const dialog = await fileDialog(page);
  await expect(role(dialog, "closes")).toHaveValue("due");
  await expect(role(dialog, "phone")).toHaveValue("ignore");
  await expect(dialog.getByLabel("Unit of demand (kg)")).toHaveValue("kg");
  await expect(dialog.getByRole("cell", { name: "<b>York</b>" })).toBeVisible();
  await expect(dialog.getByRole("combobox", { name: "Depot" })).toHaveValue("0");
  await expect(capacity(dialog)).toHaveValue("2500");
  await expect(dialog.getByRole("definition")).toHaveText(["2", "1,550 kg", "08:00–16:00"]);
  await expect(dialog.getByRole("img", { name: "Map of the stops" })).toBeVisible();
  await expectAccessible(page);
  await confirmFile(page);
  await expect(app(page)).toHaveAttribute("data-customers", "2");
  expect(errors).toEqual([]);
});

test("roles and units can be chosen, and the choices are kept with the work", async ({ page }) => {
  await openPage(page);
  await openFile(page, "cryptic.csv", CRYPTIC);
  const dialog = await fileDialog(page);
  const roles = { Wer: "name", "Fix A": "latitude", "Fix B": "longitude", Zz: "demand" };
  for (const [heading, word] of Object.entries(roles)) {
    await role(await fileDialog(page), heading).selectOption(word);
  }
  await dialog.getByLabel("Unit of Zz").selectOption("t");
  await (await fileDialog(page)).getByRole("combobox", { name: "Depot" }).selectOption("Leeds");
  await enter(capacity(dialog), "2,5");
  await expect(dialog).toBeHidden();
  const { stops } = await exportedInstance(page);
  expect(stops.map((stop) => stop.demand ?? 0)).toEqual([0, 900, 650]);

  // The link opens in a browser that has stored nothing.
  const link = await shareLink(page);
  const other = await page.context().browser()?.newPage();
  if (!other) throw new Error("no second browser page");
  await openPage(other, link);
  await openFile(other, "cryptic.csv", CRYPTIC.replace("0.65", "0.7"));
  await expect((await fileDialog(other)).getByRole("definition").nth(1)).toHaveText("1,600 kg");
  await confirmFile(other);

  await button(other, "Open").click();
  await button(other, "Change how cryptic.csv is read…").click();
  await expect(role(await fileDialog(other), "Zz")).toHaveValue("demand");
  await other.keyboard.press("Escape");
  await openFile(other, "cryptic.csv", CRYPTIC);
  await button(other, "Forget them").click();
  await expect(capacity(await fileDialog(other))).toHaveValue("");
  await other.close();
});

test("the readers are loaded only when they are needed", async ({ page }) => {
  const loaded: string[] = [];
  page.context().on("request", (request) => {
    loaded.push(...(/(reader|workbook)[^/]*\.wasm/.exec(request.url())?.slice(1) ?? []));
  });
  await openPage(page);
  await runToEnd(page);
  expect(loaded).toEqual([]);
  await openFile(page, "orders.csv", ORDERS);
  await confirmFile(page);
  expect(loaded).toEqual(["reader"]);
  for (const name of ["towns.xlsx", "towns.xls", "towns.ods"]) {
    await openFile(page, name, readFileSync(fixture(name)));
    await confirmFile(page);
    await runToEnd(page);
    expect(await cost(page), name).toBeCloseTo(costOnCommandLine(fixture(name)), 6);
  }
  expect(loaded).toEqual(["reader", "workbook"]);
});

test("a damaged workbook or a missing reader gets a message, and the work stays", async ({
  page,
}) => {
  await openPage(page);
  const before = await instanceName(page).innerText();
  await openFile(page, "cut.xlsx", readFileSync(fixture("towns.xlsx")).subarray(0, 900));
  await expect(page.getByRole("alert")).toContainText("Cannot open cut.xlsx");
  await page.route("**/reader*_loader.js", (route) => route.abort());
  await openFile(page, "orders.csv", ORDERS);
  await expect(page.getByRole("alert").last()).toContainText("could not be loaded");
  await expect(instanceName(page)).toHaveText(before);
  await page.unrouteAll();
  await openFile(page, "orders.csv", ORDERS);
  await confirmFile(page);
});

test("stops and their road distances can be chosen together", async ({ page }) => {
  await openPage(page);
  await button(page, "Open").click();
  const [stops, roads] = [fixture("towns.csv"), fixture("towns-km.csv")];
  await page.locator("input[type=file]").setInputFiles([roads, stops]);
  await expect(await fileDialog(page)).toContainText("Road distances: towns-km.csv");
  await confirmFile(page);
  await runToEnd(page);
  expect(await cost(page)).toBeCloseTo(costOnCommandLine(stops, "--distances", roads), 6);
});

test("a price takes a decimal comma, and a load refuses one that could mark thousands", async ({
  page,
}) => {
  await openPage(page);
  const panel = await openTab(page, "Prices");
  await enter(field(panel, "Fuel"), "1,405");
  await expect(field(panel, "Fuel")).toHaveValue("1.405");
  await panel.getByText("Fleet and working day").click();
  await enter(field(panel, "Capacity"), "3,500");
  await expect(panel.getByRole("alert")).toContainText("Write 3500 or 3.500");
});

/** The cells of a line of CSV, or with a space the words of a command line. */
function split(line: string, separator: string): string[] {
  const cells = line.split(new RegExp(`${separator}(?=(?:[^"]*"[^"]*")*[^"]*$)`));
  return cells.map((cell) => cell.replace(/^"(.*)"$/, "$1").replaceAll('""', '"'));
}

/** Does in the dialog what a flag does on the command line. */
async function answer(page: Page, folder: string, flag: string, value: string): Promise<void> {
  const dialog = await fileDialog(page);
  const [word = "", heading = ""] = value.split("=");
  const ways: Record<string, () => Promise<unknown>> = {
    "--capacity": async () => {
      await capacity(dialog).fill(value);
      await capacity(dialog).blur();
    },
    "--column": () => role(dialog, heading).selectOption(word),
    "--sheet": () => dialog.getByLabel("Which sheet holds the stops?").selectOption(value),
    "--distances": async () => {
      await dialog.getByLabel("Road distances").setInputFiles(join(folder, value));
      await expect(dialog).toContainText(`Road distances: ${value}`);
    },
  };
  await ways[flag]();
}

/** What the page offers where the command line names a flag. */
const IN_PLACE_OF: Record<string, string> = {
  "--depot": "Choose a row",
  "--decimal-mark": "What marks the decimals",
};

test("each case of people's own data has its expected outcome", async ({ page }) => {
  test.skip(!instances, "GREENROUTE_INSTANCES is not set");
  test.slow();
  const folder = join(`${instances}`, "../own-data");
  const [, ...lines] = readFileSync(join(folder, "expected.csv"), "utf8").trim().split(/\r?\n/);
  const cases = lines.map((line) => split(line, ",")).filter((cells) => cells[5] !== "search");
  expect(cases.length).toBeGreaterThan(40);
  const errors = await openPage(page);
  for (const [name, flags, , optimum, mention] of cases) {
    await test.step(name, async () => {
      await openFile(page, name, readFileSync(join(folder, name)));
      const words = flags ? split(flags, " ") : [];
      for (let at = 0; at < words.length; at += 2) {
        await answer(page, folder, words[at], words[at + 1]);
      }
      const [dialog, alert] = [page.getByRole("dialog"), page.locator(".notice[role=alert]")];
      const status = (await dialog.isVisible())
        ? (await fileDialog(page)).getByRole("status")
        : alert;
      const [refusal] = (await status.allInnerTexts()).filter((text) => text !== "Ready to open.");
      if (refusal) {
        const said = mention in IN_PLACE_OF ? await dialog.textContent() : refusal;
        expect.soft(mention, `${name} is refused: ${refusal}`).not.toBe("");
        expect.soft(said?.toLowerCase()).toContain((IN_PLACE_OF[mention] ?? mention).toLowerCase());
        await ((await dialog.isVisible())
          ? button(dialog, "Cancel")
          : button(alert, "Dismiss")
        ).click();
        return;
      }
      if (await dialog.isVisible()) await confirmFile(page);
      await expect(app(page)).toHaveAttribute("data-position", "0");
      await page.keyboard.press("End");
      await expect(app(page)).toHaveAttribute("data-finished", "true");
      await idle(page);
      expect.soft(optimum, `${name} must be refused`).not.toBe("");
      expect.soft(await cost(page), name).toBeCloseTo(Number(optimum), 3);
    });
  }
  expect(errors).toEqual([]);
});
