// How fast the page solves: against the command line, and with a second worker.

import type { Page } from "@playwright/test";
import { configure, cost, enter } from "../../../tests/browser/support.ts";
import { greenroute, mean, openGenerated, row, table, timeRun } from "./tools.ts";

export async function native(page: Page): Promise<void> {
  table(
    "The same seed and work, one worker; the quickest of three runs",
    "Method",
    "Customers",
    "Native",
    "Browser",
    "Ratio",
  );
  for (const [Method, iterations] of Object.entries({ Published: "6000", Tuned: "150000" })) {
    for (const customers of [100, 200]) {
      const path = await openGenerated(page, customers, "loose");
      await configure(page, { Method, Iterations: iterations });
      const options = ["solve", path, "--method", Method.toLowerCase(), "--format", "json"];
      options.push("--iterations", iterations);
      let [outside, inside] = [Infinity, Infinity];
      for (let run = 0; run < 3; run++) {
        const solution: { cost: number; seconds: number } = JSON.parse(greenroute(...options));
        outside = Math.min(outside, solution.seconds);
        inside = Math.min(inside, await timeRun(page));
        if ((await cost(page)) !== solution.cost) throw new Error(`${path}: the costs differ`);
      }
      row(
        Method,
        customers,
        `${outside.toFixed(2)} s`,
        `${inside.toFixed(2)} s`,
        (inside / outside).toFixed(2),
      );
    }
  }
}

/**
 * A run of about two seconds. The teams take turns on each seed, so that a change in the machine's
 * speed hits all alike. One file says little about the costs, so `native.py threads` compares those.
 */
export async function workers(page: Page): Promise<void> {
  const seeds = 40;
  const team = (workers: number, iterations: number) => ({
    settings: { Method: "Tuned", Workers: `${workers}`, Iterations: `${iterations}` },
    times: [] as number[],
    costs: [] as number[],
  });
  const alone = team(1, 100_000);
  const teams = [alone, team(2, 120_000), team(2, 100_000), team(2, 80_000)];
  await openGenerated(page, 200, "loose");
  for (let seed = 1; seed <= seeds; seed++) {
    for (const { settings, times, costs } of teams) {
      await configure(page, settings);
      await enter(page.getByLabel("Seed"), `${seed}`);
      times.push(await timeRun(page));
      costs.push(await cost(page));
    }
  }
  table(
    `The tuned method at 200 customers; means of ${seeds} seeds`,
    "Workers",
    "Iterations",
    "Cost",
    "Time",
    "Sooner by",
  );
  for (const { settings, times, costs } of teams) {
    const time = mean(times);
    const figures = [mean(costs).toFixed(2), `${time.toFixed(2)} s`];
    row(settings.Workers, settings.Iterations, ...figures, (mean(alone.times) / time).toFixed(2));
  }
}
