// Instances for the tests, and the command line to compare the page with.

import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** The folder of public benchmark files, if there is one. */
export const instances = process.env.GREENROUTE_INSTANCES;

/** Runs the command line, which `cargo build` has made, and returns what it prints. */
export function greenroute(...options: string[]): string {
  const program = join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "greenroute");
  return execFileSync(program, options, { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** A PRPLIB file of towns 20 km apart along one road. The first is the depot. */
export function road(towns: string[], demand = 1000): string {
  const matrix = towns.map((_, from) =>
    towns.map((_, to) => 20_000 * Math.abs(from - to)).join("\t"),
  );
  const rows = towns.map((town, id) =>
    [id, town, id ? demand : 0, 0, 32_400, id ? 600 : 0].join("\t"),
  );
  return [towns.length - 1, "6350\t3650", "20\t90", ...matrix, "", ...rows, ""].join("\n");
}

export const TOWNS = ["Ash", "Birch", "Cedar", "Damson", "Elm", "Fir", "Gorse"];
