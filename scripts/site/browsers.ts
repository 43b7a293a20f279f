// Finds the browsers that the tests drive. They use the machine's own, so that no test downloads one.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function find(override: string | undefined, commands: string[], app: string): string | undefined {
  if (override) return override;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...onPath, `/Applications/${app}`].find((path) => existsSync(path));
}

/** Chromium or Chrome. Without one, Playwright falls back on a browser of its own. */
export const chromiumPath = find(
  process.env.GREENROUTE_CHROMIUM,
  ["chromium", "chromium-browser", "google-chrome"],
  "Google Chrome.app/Contents/MacOS/Google Chrome",
);

export const firefoxPath = find(
  process.env.GREENROUTE_FIREFOX,
  ["firefox-esr", "firefox"],
  "Firefox.app/Contents/MacOS/firefox",
);
