import { expect, type Page, test } from "@playwright/test";
import { greenroute } from "./files.ts";
import {
  arcAt,
  coloursAlong,
  hover,
  inks,
  map,
  type Point,
  picture,
  pixelsOf,
  plain,
  routes,
  solveSquare,
  stopAt,
} from "./map.ts";
import {
  button,
  expectAccessible,
  openExample,
  openFile,
  openPage,
  position,
  runToEnd,
  setGrain,
  step,
  stepBack,
} from "./support.ts";

function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

async function side(page: Page): Promise<number> {
  const [one, other] = [await stopAt(page, 0), await stopAt(page, 1)];
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/** How much of an arc's line has a colour, and how thick it is, away from its ends and its arrow. */
async function stroke(page: Page, from: number, to: number, colour: string) {
  const [start, end] = [await stopAt(page, from), await stopAt(page, to)];
  const along = await coloursAlong(page, between(start, end, 0.2), between(start, end, 0.45));
  const middle = between(start, end, 0.3);
  const aside = { x: middle.x + (end.y - start.y), y: middle.y - (end.x - start.x) };
  const across = await coloursAlong(
    page,
    between(middle, aside, -0.03),
    between(middle, aside, 0.03),
  );
  const count = (pixels: string[]) => pixels.filter((pixel) => pixel === colour).length;
  return { share: count(along) / along.length, thickness: count(across) };
}

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("the three kinds of arc are in the pixels: thick red, dashed blue and thin black", async ({
    page,
  }) => {
    const errors = await solveSquare(page);
    const slow = await stroke(page, 0, 1, inks.leastFuel);
    const hurried = await stroke(page, 1, 2, inks.otherSpeed);
    const cruising = await stroke(page, 2, 3, inks.leastCost);
    expect([slow.share, cruising.share]).toEqual([1, 1]);
    expect(hurried.share).toBeGreaterThan(0.4);
    expect(hurried.share).toBeLessThan(0.8);
    expect(slow.thickness).toBeGreaterThan(1.8 * cruising.thickness);
    await expect(page.getByRole("list", { name: "Legend" }).getByRole("listitem")).toHaveText([
      "Least fuel, 55.2 km/h 25%",
      "Least cost, 75.5 km/h 50%",
      "Other, 81 km/h 25%",
    ]);
    const swatches = map(page).locator("img");
    expect(
      await swatches.evaluateAll((all: HTMLImageElement[]) => all.map((one) => one.naturalWidth)),
    ).toEqual([28, 28, 28]);
    expect(errors).toEqual([]);
  });

  test("the canvas has a pixel for each of the screen's, after a resize too", async ({ page }) => {
    await openPage(page);
    for (const width of [1280, 1000]) {
      await page.setViewportSize({ width, height: 720 });
      const shortfall = () =>
        map(page).evaluate((element) => {
          const pixels = element.querySelector("canvas")?.width ?? 0;
          return Math.round(2 * element.getBoundingClientRect().width) - pixels;
        });
      await expect.poll(shortfall).toBe(0);
    }
  });
});

test("an arc and a customer tell their figures, and a name stays text", async ({ page }) => {
  await solveSquare(page, "<b>x</b>");
  const tip = await hover(page, await arcAt(page, 0, 1));
  for (const words of ["Yard → <b>x</b>", "55.2 km/h", "2,100 kg", "6.1 litres", "Arrives00:39"]) {
    await expect(tip).toContainText(words);
  }
  await hover(page, await stopAt(page, 1));
  await expect(tip).toContainText(/Window01:00–01:02.*Arrives00:39.*Waits21 min/);
  await hover(page, await arcAt(page, 0, 2));
  await expect(tip).toBeHidden();
  await expectAccessible(page);
});

test("real towns get the coast's credit, and unknown ones a warning", async ({ page }) => {
  await openPage(page);
  await expect(map(page)).toContainText("GeoNames");
  await solveSquare(page);
  await expect(map(page)).toContainText("Schematic map");
  await expect(map(page)).not.toContainText("GeoNames");
});

test("dragging pans, the wheel zooms about the pointer, and one button undoes both", async ({
  page,
}) => {
  await solveSquare(page);
  const [home, length] = [await stopAt(page, 1), await side(page)];
  await page.mouse.move(home.x, home.y);
  await page.mouse.wheel(0, -200);
  await expect.poll(() => side(page)).toBeGreaterThan(1.3 * length);
  const zoomed = await stopAt(page, 1);
  expect(Math.hypot(zoomed.x - home.x, zoomed.y - home.y)).toBeLessThan(1);
  await page.mouse.down();
  await page.mouse.move(home.x + 40, home.y + 30, { steps: 3 });
  await page.mouse.up();
  expect((await stopAt(page, 1)).x).toBeCloseTo(zoomed.x + 40, 0);
  await button(page, "Show all stops").click();
  expect(await stopAt(page, 1)).toEqual(home);
});

test("a large map slides with a drag, and is painted afresh when let go", async ({ page }) => {
  await openPage(page);
  await openFile(
    page,
    "large",
    greenroute("generate", "--customers", "400", "--layout", "uniform"),
  );
  await expect(page.locator('.app[data-customers="400"]')).toBeAttached();
  const left = async () => (await routes(page).boundingBox())?.x ?? Number.NaN;
  const home = await left();
  await page.mouse.move(400, 300);
  await page.mouse.down();
  const before = await picture(page);
  await page.mouse.move(460, 300, { steps: 3 });
  await expect.poll(left).toBe(home + 60);
  expect((await picture(page)) === before).toBe(true);
  await page.mouse.up();
  await expect.poll(left).toBe(home);
  expect((await picture(page)) === before).toBe(false);
});

test("a new instance is fitted afresh", async ({ page }) => {
  await openPage(page);
  await openExample(page, "10 towns, tight windows");
  const home = await stopAt(page, 1);
  await openExample(page, "25 towns, tight windows");
  await button(page, "Zoom in").click();
  await openExample(page, "10 towns, tight windows");
  expect(await stopAt(page, 1)).toEqual(home);
});

test("the keyboard pans, zooms and walks the routes; a click leaves the arrows to the search", async ({
  page,
}) => {
  await solveSquare(page);
  const [home, length, end] = [await stopAt(page, 0), await side(page), await position(page)];
  await page.getByRole("application", { name: /^Map of/ }).focus();
  await page.keyboard.press("ArrowLeft");
  expect((await stopAt(page, 0)).x).toBeGreaterThan(home.x);
  await page.keyboard.press("+");
  expect((await side(page)) / length).toBeCloseTo(1.5, 2);
  for (const title of ["Yard", "Yard → Alpha", "Alpha"]) {
    await page.keyboard.press(".");
    await expect(map(page).locator(".tooltip strong")).toHaveText(title);
  }
  expect(await position(page)).toBe(end);
  await page.keyboard.press("0");
  await page.mouse.click(home.x, home.y);
  await page.keyboard.press("ArrowLeft");
  await expect.poll(() => position(page)).not.toBe(end);
  expect(await stopAt(page, 0)).toEqual(home);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a tap shows a tip, and two fingers zoom", async ({ page }) => {
    await solveSquare(page);
    await map(page).scrollIntoViewIfNeeded();
    const [beta, length] = [await stopAt(page, 2), await side(page)];
    await page.touchscreen.tap(beta.x, beta.y);
    await expect(map(page).locator(".tooltip")).toContainText("Beta");
    await expect(map(page).locator(".tooltip")).toBeInViewport({ ratio: 1 });

    const { x, y } = await arcAt(page, 0, 2);
    const screen = await page.context().newCDPSession(page);
    const fingers = (apart: number) => [
      { x: x - apart, y, id: 0 },
      { x: x + apart, y, id: 1 },
    ];
    await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(30) });
    await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(60) });
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(async () => (await side(page)) / length).toBeCloseTo(2, 1);
  });
});

test("a step shows what it added, removed and moved, and going back shows the same picture", async ({
  page,
}) => {
  await openPage(page);
  await setGrain(page, "Action");
  const marks = page.getByRole("list", { name: "Marks" });
  await step(page, 8);
  await expect(marks).toContainText(/Added.*Removed.*Moved.*On no route/);
  // An added arc lies on a band of its route's colour, at 30%.
  expect(await pixelsOf(page, inks.firstRoute, [75, 78])).toBeGreaterThan(500);
  expect(await pixelsOf(page, inks.highlight)).toBeGreaterThan(100);
  const before = await picture(page);
  await step(page);
  expect(await picture(page)).not.toBe(before);
  await stepBack(page);
  expect(await picture(page)).toBe(before);
});

test("a late plan is marked as late", async ({ page }) => {
  await openPage(page);
  await setGrain(page, "Action");
  const late = page.getByRole("list", { name: "Marks" }).getByText("Late");
  for (let steps = 0; steps < 40 && !(await late.isVisible()); steps++) await step(page);
  expect(await pixelsOf(page, inks.late)).toBeGreaterThan(100);
  await runToEnd(page);
  expect(await pixelsOf(page, inks.late)).toBe(0);
});

test("arcs can be coloured by route, load or CO₂", async ({ page }) => {
  await solveSquare(page);
  const pictures = new Set([await picture(page)]);
  const legends = { route: "Route 1", load: "0 to 3,650 kg", "CO₂ per km": "0.40 to 0.56 kg" };
  for (const [colouring, legend] of Object.entries(legends)) {
    await page.getByLabel("Colour by").selectOption(colouring);
    await expect(page.getByRole("list", { name: "Legend" })).toContainText(legend);
    pictures.add(await picture(page));
  }
  expect(pictures.size).toBe(4);
});

test("with no speed to choose, the colour is the load", async ({ page }) => {
  await openPage(page);
  await openFile(page, "plain.vrp", plain);
  await expect(page.getByRole("list", { name: "Legend" })).toHaveText("Load on board 0 to 10");
  await expect(page.getByLabel("Colour by").getByRole("option")).toHaveText(["route", "load"]);
});

test("the dark theme draws the least-cost arcs in white", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await solveSquare(page);
  expect((await stroke(page, 2, 3, "#e6ebe5")).share).toBeGreaterThan(0.9);
  await expectAccessible(page);
});

test("the day is driven against a clock, which stands still if motion is unwelcome", async ({
  page,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await solveSquare(page);
  await button(page, "Drive the day").click();
  await expect(page.getByRole("timer")).toHaveText("00:00");
  expect(await pixelsOf(page, inks.highlight)).toBe(0);
  // The day ends at 8,633 s, and the lorry waits for the first customer from 2,348 s to 3,600 s.
  await page.getByLabel("Time of day").fill("174");
  await expect(page.getByRole("timer")).toHaveText("00:50");
  expect(await pixelsOf(page, inks.highlight)).toBeGreaterThan(100);
  await expectAccessible(page);
  await page.getByLabel("Time of day").fill("495");
  await button(page, "Start the clock").click();
  await expect(page.getByRole("timer")).toHaveText("02:24");
  await button(page, "End the day").click();
  await expect(button(page, "Drive the day")).toBeVisible();
});

test("a mark on the convergence chart goes to its step", async ({ page }) => {
  await solveSquare(page);
  await page.getByRole("application", { name: /^Chart of the cost/ }).focus();
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".tooltip")).toContainText("Step 1: a new best of £");
  await page.keyboard.press("Enter");
  await expect.poll(() => position(page)).toBe("1");
});

test("the keyboard's cursor lets go of an arc that is gone", async ({ page }) => {
  await solveSquare(page);
  const sheet = page.getByRole("application", { name: /^Map of/ });
  await sheet.press(".");
  await sheet.press(".");
  await expect(map(page)).toHaveClass(/pointing/);
  await button(page, "Reset").dispatchEvent("click");
  await expect(sheet).toBeFocused();
  await expect(map(page)).not.toHaveClass(/pointing/);
});
