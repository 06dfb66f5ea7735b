// How often each 95% interval holds the truth, over many seeds. It prints the table of docs/validation.md.
import { copyFileSync, rmSync } from "node:fs";
import { runCampaign } from "@chromacell/library";
import { queryResults } from "@chromacell/store";
import { formatTable } from "@chromacell/text";
import { afterAll, expect, it } from "vitest";
import { tamper } from "../../packages/store/test/support.ts";
import { sandbox } from "../support/cli.ts";

/** Small networks with few drops, where a replicate's figures are furthest from normal. */
const SETTINGS = {
  grid: {
    layout: { rows: 4, columns: 4, wrapAround: true },
    schemes: ["coloring", "uncoordinated"],
    trials: { drops: 3 },
  },
  distributions: {
    layout: { rows: 3, columns: 3, wrapAround: true },
    schemes: ["uncoordinated"],
    trials: { drops: 3 },
    output: { percentiles: true },
  },
  poisson: {
    layout: { kind: "poisson", density: 25, width: 800, height: 800, margin: 0 },
    schemes: ["coloring", "static"],
    trials: { drops: 1, slots: 48 },
  },
  "3gpp": {
    layout: { rows: 3, columns: 3, margin: 0, perturbation: 200 },
    radio: { propagation: "uma", scheduler: "fair" },
    schemes: ["coloring", "uncoordinated"],
    users: { perStation: 3 },
    trials: { drops: 1, slots: 24 },
  },
  traffic: {
    layout: { rows: 2, columns: 2, margin: 0 },
    traffic: { offeredMbps: 50, fileMb: 0.05, timeout: 0.06, seconds: 0.1 },
    schemes: ["user-centric", "uncoordinated"],
    trials: { drops: 1 },
  },
};

const SIZES = [
  { replicates: 10, firstSeed: 2001, least: 0.9 },
  { replicates: 200, firstSeed: 1, least: 0.93 },
];

/** How many seeds each campaign runs, by its number of replicates. */
const SEEDS = {
  grid: { 10: 2000, 200: 1600 },
  // Percentiles take longer to query than to simulate.
  distributions: { 10: 1000, 200: 800 },
  poisson: { 10: 2000, 200: 1600 },
  // Outages are rare here, and their interval is too near its bound for 2,000 seeds to tell on which side it lies.
  "3gpp": { 10: 20_000, 200: 1600 },
  traffic: { 10: 2000, 200: 800 },
};

/** The columns that tell a view's rows apart, and the rows to look at. */
const VIEWS = {
  throughput: ["scheme"],
  coverage: ["scheme, threshold", "threshold IN (0.25, 1, 5, 15, 20)"],
  gains: ["scheme, baseline, metric", "scheme < baseline"],
  percentiles: [
    "scheme, quantity, percentile",
    "percentile IN (1, 5, 50, 95, 99) AND quantity IN ('sinr_db', 'geometry_sir_db')",
  ],
  user_throughput: ["scheme"],
  traffic: ["scheme"],
  cell_traffic: ["scheme, station", "station = 0 AND scheme <> 'uncoordinated'"],
  pattern_stats: ["layout"],
};

const box = sandbox();

async function run(name, { replicates, firstSeed }) {
  const { trials, output, ...rest } = SETTINGS[name];
  const out = box.path(`${name}-${replicates}.duckdb`);
  const campaign = {
    name,
    users: { perStation: 10 },
    ...rest,
    trials: { ...trials, replicates },
    output: { ...output, users: 0 },
    sweep: { seed: { from: firstSeed, to: firstSeed + SEEDS[name][replicates] - 1, step: 1 } },
  };
  await runCampaign(campaign, { out });
  return out;
}

/** A copy in which all seeds are one point. Its replicates stand for the truth. */
async function pooled(file) {
  const copy = `${file}.pooled.duckdb`;
  copyFileSync(file, copy);
  const merge = (table) =>
    `UPDATE ${table} t SET point_id = (SELECT point_id FROM points WHERE seed = 1), replicate = replicate + 200 * seed
     FROM points p WHERE p.point_id = t.point_id`;
  await tamper(
    copy,
    ["summaries", "long_run_summaries", "histograms", "traffic_summaries"].map(merge).join(";"),
  );
  return copy;
}

/** For each interval of a view and each of its cases, the share of the seeds at which it holds the truth. */
async function heldIn(view, file, truthFile) {
  const [keys, condition = "true"] = VIEWS[view];
  const read = (from) =>
    queryResults(from, `SELECT concat_ws(' ', ${keys}) AS label, * FROM ${view} WHERE ${condition}`);
  const [rows, truths] = [await read(file), await read(truthFile)];
  return truths.flatMap((truth) => {
    const own = rows.filter(({ label }) => label === truth.label);
    // Most figures in Mbit/s are multiples of another.
    const names = Object.keys(truth).filter(
      (name) => `${name}_ci` in truth && !(name.endsWith("_mbps") && name.slice(0, -5) in truth),
    );
    return names
      .filter((name) => truth[name] !== null)
      .map((name) => ({
        column: `${view}.${name}_ci`,
        label: truth.label,
        held:
          own.filter((row) => Math.abs(row[name] - truth[name]) <= row[`${name}_ci`] + 1e-12).length /
          own.length,
      }));
  });
}

const cases = [];

it.each(Object.keys(SETTINGS))("the intervals of the %s campaign keep their word", async (name) => {
  const files = [];
  for (const size of SIZES) files.push(await run(name, size));
  const truth = await pooled(files[1]);
  for (const [i, { replicates, least }] of SIZES.entries())
    for (const view of Object.keys(VIEWS))
      for (const found of await heldIn(view, files[i], truth)) {
        cases.push({ ...found, replicates });
        expect
          .soft(found.held, `${found.column} of ${found.label} at ${replicates} replicates`)
          .toBeGreaterThanOrEqual(least);
      }
  for (const file of [...files, truth]) rmSync(file);
});

afterAll(() => {
  const percent = (share) => (100 * share).toFixed(1);
  const rows = [...new Set(cases.map(({ column }) => column))].sort().map((column) => {
    const bySize = SIZES.map(({ replicates }) =>
      cases.filter((one) => one.column === column && one.replicates === replicates).map(({ held }) => held),
    );
    const cells = bySize.flatMap((held) => [held.reduce((a, b) => a + b) / held.length, Math.min(...held)]);
    return [column, String(bySize[0].length), ...cells.map(percent)];
  });
  console.log(formatTable(["interval", "cases", "10: mean", "10: least", "200: mean", "200: least"], rows));
});
