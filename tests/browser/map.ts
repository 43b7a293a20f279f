// Pointing at the map, and reading its pixels.

import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";
import { openFile, openPage, runToEnd } from "./support.ts";

export interface Point {
  x: number;
  y: number;
}

export function map(page: Page): Locator {
  return page.locator(".map").first();
}

/** Where a stop is in the window. The map tells this for up to 50 stops; the depot is stop 0. */
export async function stopAt(page: Page, stop: number): Promise<Point> {
  await expect(map(page)).toHaveAttribute("data-stops", /,/);
  const place = (await map(page).getAttribute("data-stops"))?.split(" ")[stop];
  const [x, y] = place?.split(",").map(Number) ?? [];
  const box = await map(page).boundingBox();
  if (x === undefined || y === undefined || !box) throw new Error(`the map has no stop ${stop}`);
  return { x: box.x + x, y: box.y + y };
}

export async function clickStop(page: Page, stop: number): Promise<void> {
  const { x, y } = await stopAt(page, stop);
  await page.mouse.click(x, y);
}

/** The middle of the straight line between two stops. */
export async function arcAt(page: Page, from: number, to: number): Promise<Point> {
  const [one, other] = [await stopAt(page, from), await stopAt(page, to)];
  return { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 };
}

/** What the map has drawn above the land, as a value to compare. */
export async function picture(page: Page): Promise<string> {
  return await routes(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

/** The colour, as #rrggbb, of each pixel on a line in the window; "" where it is not solid. */
export async function coloursAlong(page: Page, from: Point, to: Point): Promise<string[]> {
  return await routes(page).evaluate(
    (canvas: HTMLCanvasElement, { from, to }) => {
      const box = canvas.getBoundingClientRect();
      const density = canvas.width / box.width;
      const steps = Math.round(Math.hypot(to.x - from.x, to.y - from.y) * density);
      const context = canvas.getContext("2d");
      return Array.from({ length: steps + 1 }, (_, step) => {
        const x = (from.x + ((to.x - from.x) * step) / steps - box.x) * density;
        const y = (from.y + ((to.y - from.y) * step) / steps - box.y) * density;
        const pixel = Array.from(context?.getImageData(x, y, 1, 1).data ?? []);
        const digits = pixel.slice(0, 3).map((channel) => channel.toString(16).padStart(2, "0"));
        return pixel[3] === 255 ? `#${digits.join("")}` : "";
      });
    },
    { from, to },
  );
}

/** How many pixels above the land have this colour, or nearly, and an opacity in this range. */
export async function pixelsOf(page: Page, colour: string, opacity = [81, 255]): Promise<number> {
  const wanted = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return await routes(page).evaluate(
    (canvas: HTMLCanvasElement, { wanted, opacity }) => {
      const data = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data;
      let count = 0;
      for (let at = 0; data && at < data.length; at += 4) {
        const near = wanted.every(
          (value, channel) => Math.abs(value - (data[at + channel] ?? 0)) < 4,
        );
        const alpha = data[at + 3] ?? 0;
        if (near && alpha >= opacity[0] && alpha <= opacity[1]) count++;
      }
      return count;
    },
    { wanted, opacity },
  );
}

export function routes(page: Page): Locator {
  return map(page).locator("canvas.map-routes");
}

/** The light theme's colours. */
export const inks = {
  leastFuel: "#dc2626",
  leastCost: "#1c2420",
  otherSpeed: "#1467e0",
  firstRoute: "#1f6fd0",
  highlight: "#ffc21a",
  late: "#b5179e",
  fraction: "#7038d6",
};

/**
 * A PRPLIB file of the corners of a square of 36 km, whose best plan goes round in order. The
 * first customer opens so late that the lorry waits, and the second closes so soon after that it
 * has to hurry; the rest of the way it cruises.
 */
export function square(first = "Alpha"): string {
  return `3
6350 3650
20 90
0 36000 50912 36000
36000 0 36000 50912
50912 36000 0 36000
36000 50912 36000 0
0 Yard 0 0 32400 0
1 ${first} 900 3600 3700 0
2 Beta 700 4000 5200 0
3 Gamma 500 0 32400 0
`;
}

export async function solveSquare(page: Page, first?: string): Promise<string[]> {
  const errors = await openPage(page);
  await openFile(page, "square.txt", square(first));
  await expect(page.getByRole("application", { name: /^Map of 3 customers/ })).toBeVisible();
  await runToEnd(page);
  return errors;
}

export async function hover(page: Page, point: Point): Promise<Locator> {
  await page.mouse.move(point.x, point.y);
  return map(page).locator(".tooltip");
}

/** Clicks, and returns the name and content of the file that this saves. */
export async function saved(page: Page, control: Locator): Promise<[string, Buffer]> {
  const download = page.waitForEvent("download");
  await control.click();
  return [(await download).suggestedFilename(), await readFile(await (await download).path())];
}

/** A problem of least distance, which has no speeds and no names. */
export const plain = `TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 0 30
3 40 30
4 40 0
DEMAND_SECTION
1 0
2 4
3 3
4 2
DEPOT_SECTION
1
-1
EOF
`;
