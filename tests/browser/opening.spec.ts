import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page, test } from "@playwright/test";
import { instances, road, TOWNS } from "./files.ts";
import {
  app,
  button,
  cost,
  openFile,
  openPage,
  openPanel,
  position,
  runToEnd,
  sentence,
  setGrain,
  step,
} from "./support.ts";

async function drop(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await app(page).dispatchEvent("dragover", { dataTransfer });
  await expect(page.getByText("Drop an instance or a solution")).toBeVisible();
  await app(page).dispatchEvent("drop", { dataTransfer });
  await expect(page.getByText("Drop an instance or a solution")).toBeHidden();
}

const WAYS: Record<string, (page: Page, text: string) => Promise<void>> = {
  button: (page, text) => openFile(page, "road.txt", text),
  drop: (page, text) => drop(page, { "road.txt": text }),
  paste: async (page, text) => {
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await page.keyboard.press("ControlOrMeta+V");
  },
  "text box": async (page, text) => {
    await button(page, "Open").click();
    await page.getByLabel("Text or spreadsheet cells").fill(text);
    await button(page, "Read the text").click();
  },
};

for (const [way, open] of Object.entries(WAYS)) {
  test(`a file opens by ${way} and is solved`, async ({ page }) => {
    const errors = await openPage(page);
    await open(page, road(TOWNS));
    await expect(sentence(page)).toContainText("6 customers");
    await runToEnd(page);
    // The three far towns fill one lorry and the three near ones another: 240 km and 120 km.
    await expect(page.locator('.figures dt:text-is("km") + dd')).toHaveText("360");
    expect(errors).toEqual([]);
  });
}

test("an instance and its solution can be dropped together", async ({ page }) => {
  await openPage(page);
  // The solution comes first, and is the larger file.
  await drop(page, {
    "road.sol": `Route #1: 1 2\nRoute #2: 3 4\nRoute #3: 5 6${"\n".repeat(5000)}`,
    "road.txt": road(TOWNS),
  });
  await expect(page.locator('.figures dt:text-is("km") + dd')).toHaveText("480");
  await runToEnd(page);
  await expect(page.locator('.figures dt:text-is("km") + dd')).toHaveText("360");
});

test("a bad file gets its line and cause, and the run on screen stays", async ({ page }) => {
  await openPage(page);
  await step(page, 3);
  const before = await cost(page);
  await openFile(page, "typo.txt", road(TOWNS).replace("\n40000\t20000", "\n40000\t2oooo"));
  await expect(page.getByRole("alert")).toContainText(/line 6.*2oooo/i);
  await openFile(page, "heavy.txt", road(TOWNS, 4000));
  await expect(page.getByRole("alert").last()).toContainText(/Birch.*capacity/);
  expect([await cost(page), await position(page)]).toEqual([before, "3"]);
});

test("names stay text in the header, the sentence and the tables", async ({ page }) => {
  await openPage(page);
  await openFile(page, "<i>file<i>.txt", road(["=1+1", "<b>x</b>"]));
  await expect(page.locator(".instance-name")).toHaveText("<i>file<i>");
  await setGrain(page, "Action");
  await step(page, 2);
  await expect(sentence(page)).toContainText("<b>x</b> opens route 1");
  const routes = await openPanel(page, "Routes");
  await button(routes, "Route 1").click();
  await expect(routes.locator(".stops tbody th")).toHaveText(["<b>x</b>", "=1+1"]);
  await expect(app(page).locator('b:text-is("x"), i')).toHaveCount(0);
});

test.describe("public files", () => {
  test.skip(!instances, "GREENROUTE_INSTANCES is not set");

  test("a benchmark shows its gap to the published best", async ({ page }) => {
    await openPage(page);
    await openFile(page, "renamed.txt", readFileSync(join(`${instances}`, "prplib/UK10_01.txt")));
    await expect(page.locator(".remark")).toHaveText("The published best is £170.64");
    await runToEnd(page);
    await expect(page.locator(".remark")).toHaveText("Level with the published best, £170.64");
  });

  test("each awkward PRPLIB case has its expected outcome", async ({ page }) => {
    const folder = join(`${instances}`, "../cases");
    const rows = readFileSync(join(folder, "expected.csv"), "utf8").trim().split(/\r?\n/);
    const cases = rows.map((row) => row.split(",")).filter(([name]) => name?.endsWith(".txt"));
    expect(cases.length).toBeGreaterThan(10);
    const errors = await openPage(page);
    for (const [name = "", optimum, mention = ""] of cases) {
      await openFile(page, name, readFileSync(join(folder, name)));
      if (optimum) {
        await runToEnd(page);
        expect(await cost(page), name).toBeCloseTo(Number(optimum), 3);
      } else {
        await expect(page.getByRole("alert"), name).toContainText(mention);
        await button(page.getByRole("alert"), "Dismiss").click();
      }
    }
    expect(errors).toEqual([]);
  });
});
