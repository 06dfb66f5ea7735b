import { join } from "node:path";
import { queryResults, runCampaign } from "@chromacell/library";
import { beforeAll, describe, expect, it } from "vitest";
import { ROOT, sandbox } from "./support/cli.ts";

const box = sandbox();

async function query(sql) {
  const { stdout, stderr } = await box.run(["query", "reuse.duckdb", sql, "--format", "json"]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

describe("the example scheme, fractional frequency reuse", () => {
  beforeAll(async () => {
    const campaign = join(ROOT, "examples", "frequency-reuse.yaml");
    const run = await box.run(["run", campaign, "--out", "reuse.duckdb", "--set", "trials.replicates=4"]);
    expect(run.status, run.stderr).toBe(0);
  });

  it("serves a station's centre users in the shared band, and its edge users in one band of three", async () => {
    const cells = await query(`
      SELECT DISTINCT is_edge, bands, shared, share FROM (
        SELECT is_edge, count(DISTINCT slot) AS bands, max(slot) = 0 AS shared, round(avg(time_share), 6) AS share
        FROM user_results WHERE scheme = 'frequency-reuse' GROUP BY replicate, station, is_edge
      ) ORDER BY is_edge`);
    expect(cells).toEqual([
      { is_edge: false, bands: 1, shared: true, share: 0.4 },
      { is_edge: true, bands: 1, shared: false, share: 0.2 },
    ]);
  });

  it("gives an edge user's slot a far higher rate than full reuse does", async () => {
    const [{ gain }] = await query(`
      SELECT avg(rate) FILTER (scheme = 'frequency-reuse') / avg(rate) FILTER (scheme = 'uncoordinated') AS gain
      FROM user_results WHERE is_edge`);
    expect(gain).toBeGreaterThan(1.5);
  });
});

describe("the examples that set powers", () => {
  /** An example's links in single frames, where each has a row. */
  async function links(name, sql) {
    const set = [
      "trials.slots=1",
      "trials.replicates=4",
      "trials.drops=4",
      "output.users=all",
      "patterns.surveyUsers=30",
    ];
    const out = box.path(`${name}.duckdb`);
    await runCampaign(join(ROOT, "examples", `${name}.yaml`), { out, runners: 1, set });
    return queryResults(out, sql);
  }

  it("give edge users a better SINR under soft reuse, with every station in every band", async () => {
    const [row] = await links(
      "soft-reuse",
      `SELECT count(DISTINCT (station, slot)) FILTER (scheme = 'soft-reuse') AS used,
         10 * log10(median(sinr) FILTER (is_edge AND scheme = 'soft-reuse') / median(sinr) FILTER (is_edge AND scheme = 'uncoordinated')) AS db
       FROM user_results`,
    );
    expect([row.used, row.db > 2]).toEqual([57 * 3, true]);
  });

  it("leave the blank slot to the small cells, which follow the 19 large stations", async () => {
    const rows = await links(
      "blank-slots",
      "SELECT slot, bool_or(station < 19) AS large, max(time_share) AS share FROM user_results WHERE scheme = 'blank-slots' GROUP BY slot ORDER BY slot",
    );
    expect(rows).toEqual([
      { slot: 0, large: true, share: 0.75 },
      { slot: 1, large: false, share: 0.25 },
    ]);
  });
});
