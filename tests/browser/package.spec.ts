// What scripts/package makes, with a teacher's folder of instances in it.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, type Page, test } from "@playwright/test";
import { button, cost, fileDialog, openFile, openPage, runToEnd } from "./support.ts";

/** A name that would break a careless URL, script element or replacement. */
const NAME = "week 2 <!--<script> #1 $& é.vrp";

/** One customer, 5 away: a round trip of 10. */
const INSTANCE = `NAME: tiny
DIMENSION: 2
CAPACITY: 10
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
DEMAND_SECTION
1 0
2 1
DEPOT_SECTION
1
-1
EOF
`;

let work: string;

test.describe.configure({ mode: "default" });

test.beforeAll(() => {
  work = mkdtempSync(join(tmpdir(), "greenroute-"));
  const [built, instances] = [process.env.GREENROUTE_SITE ?? "dist", join(work, "instances")];
  mkdirSync(instances);
  writeFileSync(join(instances, NAME), INSTANCE);
  writeFileSync(join(instances, "answer.sol"), "Route #1: 1\n");
  execFileSync("node", ["--import", "tsx", "scripts/site/package.ts", built, work, instances]);
});

test.afterAll(() => rmSync(work, { recursive: true }));

async function solveTheAddedInstance(page: Page): Promise<void> {
  await button(page.getByRole("banner"), "Open").click();
  await expect(page.getByRole("dialog")).not.toContainText("answer.sol");
  await button(page, NAME).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.getByRole("banner")).toContainText("tiny");
  await runToEnd(page);
  expect(await cost(page)).toBe(10);
}

test("the single file solves from disk with no network", async ({ page, context }) => {
  await context.setOffline(true);
  const address = pathToFileURL(join(work, "greenroute.html")).href;
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  const errors = await openPage(page, address);
  await expect(page.locator(".app > main")).toHaveCSS("display", "grid");
  await solveTheAddedInstance(page);
  await openFile(page, "towns.xlsx", readFileSync("tests/fixtures/towns.xlsx"));
  await expect((await fileDialog(page)).getByRole("status")).toHaveText("Ready to open.");
  expect(fetched.filter((url) => !/^(data|blob):/.test(url))).toEqual([address]);
  expect(errors).toEqual([]);
});

test("the site lists the added instances", async ({ page, baseURL }) => {
  await page.context().route(`${baseURL}**`, (route) => {
    const path = decodeURIComponent(route.request().url().slice(baseURL?.length));
    return route.fulfill({ path: join(work, "site", path || "index.html") });
  });
  const errors = await openPage(page);
  await solveTheAddedInstance(page);
  expect(errors).toEqual([]);
});
