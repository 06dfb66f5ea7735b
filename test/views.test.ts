// The views on real runs, against theory and against the per-user rows.

import { runCampaign } from "@chromacell/library";
import { queryResults } from "@chromacell/store";
import { poissonCoverage } from "@chromacell/theory";
import { expect, it } from "vitest";
import { sandbox } from "./support/cli.ts";

const box = sandbox();

async function run(name, campaign) {
  const out = box.path(`${name}.duckdb`);
  const result = await runCampaign({ name, output: { users: 0 }, ...campaign }, { out, runners: 1 });
  return { ...result, query: (sql) => queryResults(out, sql) };
}

it("gives the typical user's coverage of Poisson theory, which that of served users is not", async () => {
  const { query } = await run("typical", {
    layout: { kind: "poisson", density: 25, width: 3600, height: 3600, wrapAround: true },
    radio: { snrDb: "inf", interference: "all" },
    patterns: { maxDegree: "none" },
    schemes: ["coloring", "uncoordinated"],
    trials: { replicates: 24, drops: 2 },
    cases: [
      { "radio.antennas": 2, "radio.usersPerSlot": 1 },
      { "radio.antennas": 4, "radio.usersPerSlot": 2 },
    ],
  });
  const rows = await query("FROM coverage WHERE threshold IN (1, 3)");
  expect(rows).toHaveLength(8);
  for (const row of rows) {
    const model = { antennas: row.antennas, usersPerSlot: row.users_per_slot, exponent: 4 };
    const [exact] = poissonCoverage({ ...model, paired: row.scheme === "coloring" }, [row.threshold]);
    // Twice the 95% interval is 4 standard errors.
    expect(Math.abs(row.typical_coverage - exact)).toBeLessThan(2 * row.typical_coverage_ci);
    expect(row.typical_coverage_ci).toBeLessThan(0.02);
    if (row.scheme === "coloring") expect(exact - row.coverage).toBeGreaterThan(0.05);
  }
});

it("tells users with no slot from those whose slots had a rate of 0", async () => {
  const { query, summary, warnings } = await run("unserved", {
    layout: { rows: 4, columns: 4, wrapAround: true },
    users: { perStation: 10 },
    radio: { pilots: { coherence: 14 } },
    schemes: ["static"],
    trials: { replicates: 10, drops: 2, slots: 50 },
    output: { users: "all" },
  });
  const [rows] = await query(
    "SELECT avg((time_share = 0)::INT) AS no_slot, avg((throughput = 0)::INT) AS nothing_at_all FROM user_totals",
  );
  expect(rows.nothing_at_all).toBeGreaterThan(5 * rows.no_slot);
  expect(await query("FROM user_throughput JOIN throughput USING (point_id, scheme)")).toMatchObject([
    {
      unscheduled: expect.closeTo(rows.no_slot, 12),
      never_served: expect.closeTo(rows.no_slot, 12),
      unserved: expect.closeTo(rows.nothing_at_all, 12),
      geometric_mean: 0,
    },
  ]);
  expect(summary).toMatch(/static never serves 1\.\d% of the users.*no slot % +no throughput %/s);
  expect(warnings).toEqual([
    expect.stringMatching(/1\d% of the users get no throughput, though only 1\.\d% have no slot/),
  ]);
});

it("warns of a network whose users are limited by noise, and only then", async () => {
  const warningsAt = async (spacing) => {
    const { warnings } = await run("rural", {
      layout: { rows: 3, columns: 3, spacing, margin: 0 },
      radio: { antennas: 4, propagation: "uma", carrierGhz: 1.8 },
      schemes: ["uncoordinated"],
      trials: { replicates: 4, drops: 4 },
    });
    return warnings;
  };
  expect(await warningsAt(15_000)).toEqual([
    expect.stringMatching(/limited by noise.*beyond the model.s range.*rma/),
  ]);
  expect(await warningsAt(500)).toEqual([]);
});

it("gives the geometric mean of the users' throughput, and no typical user under the fair rule", async () => {
  const { query } = await run("geometric", {
    layout: { rows: 3, columns: 3, margin: 0 },
    users: { perStation: 4 },
    radio: { scheduler: "fair" },
    schemes: ["uncoordinated"],
    trials: { replicates: 4, drops: 1, slots: 60 },
    output: { users: "all" },
  });
  const [{ expected }] = await query("SELECT exp(avg(ln(throughput))) AS expected FROM user_totals");
  expect(await query("SELECT geometric_mean FROM user_throughput")).toEqual([
    { geometric_mean: expect.closeTo(expected, 12) },
  ]);
  expect(await query("SELECT DISTINCT typical_coverage, typical_coverage_ci FROM coverage")).toEqual([
    { typical_coverage: null, typical_coverage_ci: null },
  ]);
});

it("counts the users at once, and gives each row its received power and geometry", async () => {
  const { query } = await run("at-once", {
    layout: { rows: 3, columns: 3, spacing: 500, margin: 0 },
    users: { perStation: 3 },
    radio: { antennas: 4, usersPerSlot: 2, propagation: "uma" },
    schemes: ["uncoordinated"],
    trials: { replicates: 3, drops: 2, slots: 4 },
    output: { users: "all", percentiles: true },
  });
  const fromRows = await query(`SELECT users, count(*) / ${9 * 3 * 2 * 4} AS share
    FROM (SELECT count(*) AS users FROM user_results GROUP BY replicate, drop_index, slot, station) GROUP BY ALL ORDER BY ALL`);
  expect(fromRows.map(({ users }) => users)).toEqual([1, 2]);
  expect(await query("SELECT users, share FROM users_at_once WHERE users > 0 ORDER BY users")).toEqual(
    fromRows.map(({ users, share }) => ({ users, share: expect.closeTo(share, 12) })),
  );
  const [found] = await query(`SELECT median(geometry_sinr_db) AS geometry_sinr_db,
    median(transmit_power_dbm - received_power_dbm) AS coupling_loss_db FROM user_totals JOIN points USING (point_id)`);
  for (const [quantity, median] of Object.entries(found)) {
    const [{ value }] = await query(`FROM percentiles WHERE quantity = '${quantity}' AND percentile = 50`);
    expect(Math.abs(median - value), quantity).toBeLessThan(0.5);
  }
  const differing =
    await query(`FROM user_results r JOIN user_totals t USING (replicate, drop_index, user_index)
    WHERE (r.received_power_dbm = t.received_power_dbm AND r.geometry_sinr_db = t.geometry_sinr_db) IS NOT TRUE`);
  expect(differing).toEqual([]);
});
