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
  for (const [Method, iterations] of Object.entries({ Published: "6000", Tuned: "600000" })) {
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

/** Two workers get ever more iterations between them, until they match one worker's mean cost. */
export async function workers(page: Page): Promise<void> {
  const [iterations, seeds] = [300_000, 8];
  await openGenerated(page, 200, "loose");
  const measure = async (workers: number, share: number) => {
    await configure(page, {
      Method: "Tuned",
      Workers: `${workers}`,
      Iterations: `${iterations * share}`,
    });
    const [times, costs]: [number[], number[]] = [[], []];
    for (let seed = 1; seed <= seeds; seed++) {
      await enter(page.getByLabel("Seed"), `${seed}`);
      times.push(await timeRun(page));
      costs.push(await cost(page));
    }
    return {
      cells: [workers, iterations * share, mean(costs).toFixed(2), `${mean(times).toFixed(2)} s`],
      time: mean(times),
      cost: mean(costs),
    };
  };
  table(
    `The tuned method at 200 customers; means of ${seeds} seeds`,
    "Workers",
    "Iterations",
    "Cost",
    "Time",
    "Sooner by",
  );
  const one = await measure(1, 1);
  row(...one.cells, "");
  for (const share of [0.75, 1, 1.25, 1.5, 2]) {
    const two = await measure(2, share);
    row(...two.cells, (one.time / two.time).toFixed(2));
    if (two.cost <= one.cost) return;
  }
}
