import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { queryResults, runCampaign } from "../dist/index.js";
import { CELLS, csv, logFile, trueTown } from "../packages/prediction/test/town.ts";

it("a town whose weak readings are cut off has the throughputs and gains of its full table", async () => {
  const folder = mkdtempSync(join(tmpdir(), "chromacell-unheard-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { places } = await trueTown(800);
  // Every place keeps its strongest cell, so that all tables have the same users.
  const cut = logFile(places, (dbm, ranked) => dbm > -97 || dbm === ranked[0]);
  const users = {
    full: { gains: logFile(places, () => true) },
    filled: { gains: cut },
    bare: { gains: cut, unheard: "absent" },
    tuned: {
      measured: cut,
      file: csv(
        "x,y",
        places.map(({ x, y }) => `${x},${y}`),
      ),
    },
  };
  const results = {};
  for (const [name, own] of Object.entries(users)) {
    const out = join(folder, `${name}.duckdb`);
    const campaign = {
      name,
      layout: { kind: "sites", file: CELLS, sectors: "file", window: [1350, 1350, 2650, 2650] },
      users: own,
      radio: { antennas: 4, ...(own.measured && { propagation: "uma" }) },
      schemes: ["cosited", "dynamic", "uncoordinated"],
      trials: { replicates: 10, drops: 5 },
      output: { users: 0 },
    };
    await runCampaign(campaign, { out, runners: 1 });
    results[name] = await queryResults(
      out,
      `SELECT sum_throughput AS value, sum_throughput_ci AS ci, scheme FROM throughput WHERE scheme = 'uncoordinated'
       UNION ALL SELECT ratio, ratio_ci, scheme FROM gains WHERE baseline = 'uncoordinated' AND metric = 'sum_throughput'
       ORDER BY scheme`,
    );
  }
  const agree = (name, margin) =>
    results[name].map(
      ({ value, ci }, i) => Math.abs(value - results.full[i].value) < margin(ci, results.full[i].ci),
    );
  const sum = (a, b) => a + b;
  expect(agree("filled", Math.hypot)).toEqual([true, true, true]);
  // A tuned model draws the shadowing anew, which no interval counts, so the two need only overlap.
  expect(agree("tuned", sum)).toEqual([true, true, true]);
  expect(agree("bare", sum)).toEqual([false, false, false]);
});
