// Pointing at the map, and reading its pixels.

import { expect, type Locator, type Page } from "@playwright/test";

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

/** How many pixels above the land have this colour, or nearly, and are not almost clear. */
export async function pixelsOf(page: Page, colour: string): Promise<number> {
  const wanted = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return await routes(page).evaluate((canvas: HTMLCanvasElement, wanted) => {
    const data = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data;
    let count = 0;
    for (let at = 0; data && at < data.length; at += 4) {
      const near = wanted.every((value, channel) => Math.abs(value - (data[at + channel] ?? 0)) < 4);
      if (near && (data[at + 3] ?? 0) > 80) count++;
    }
    return count;
  }, wanted);
}

function routes(page: Page): Locator {
  return map(page).locator("canvas.map-routes");
}
