// What the views cost on a sweep of 5,000 points.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCampaign } from "@chromacell/library";
import { type Results, readResults } from "@chromacell/store";
import { type Figure, rounds } from "./figure.ts";

const SWEEP = {
  name: "views",
  layout: { rows: 3, columns: 3, margin: 0 },
  trials: { replicates: 4, drops: 1 },
  output: { users: 0, percentiles: true },
  sweep: {
    "users.perStation": { from: 1, to: 50, step: 1 },
    "radio.snrDb": { from: 60, to: 159, step: 1 },
  },
};

const QUERIES = [
  ["coverage", "point_id, scheme, threshold, coverage, coverage_ci"],
  ["percentiles", "point_id, scheme, quantity, percentile, value, value_ci"],
  ...["coverage", "gains", "throughput", "pattern_stats", "progress"].map((view) => [view, "*"]),
];

const FILTERS = { "all 5,000 points": "true", "one point": "users_per_station = 5 AND snr_db = 100" };

/** Hashing each row makes DuckDB compute every column, and sends only one number back. */
async function cpuSeconds(results: Results, view: string, columns: string, filter: string): Promise<number> {
  const before = process.cpuUsage();
  await results.query(`SELECT sum(hash(v))::DOUBLE FROM (SELECT ${columns} FROM ${view} WHERE ${filter}) v`);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export async function benchViews(): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), "chromacell-views-"));
  try {
    const { file } = await runCampaign(SWEEP, { out: join(folder, "views.duckdb") });
    return await readResults(file, async (results) => {
      const figures: Figure[] = [];
      for (const [view, columns] of QUERIES)
        for (const [title, filter] of Object.entries(FILTERS))
          figures.push({
            what: `CPU-seconds to read ${columns} of ${view}: ${title}`,
            values: await rounds(() => cpuSeconds(results, view, columns, filter)),
          });
      return figures;
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
