// The file and its profile were written by release 0.1.0. Never make them anew: a new format gets a file of its own.
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { queryResults, readPlan, readResults } from "../src/index.ts";
import { campaign, runWhole } from "./made-up.ts";
import { profile } from "./profile.ts";
import { scratch, tamper, withStore } from "./support.ts";

const data = (name) => readFileSync(new URL(`data/${name}`, import.meta.url));
const expected = JSON.parse(String(data("format-1.json")));
const file = scratch()();
writeFileSync(file, gunzipSync(data("format-1.gz")));

/** Intervals that were too narrow in that release. */
const CORRECTED =
  /^(coverage\.|throughput\.outage|pattern_stats\.|user_throughput\.(jain|unserved|p5)).*_ci$/;

async function expectWhole(except = []) {
  const found = await profile(file);
  for (const [table, columns] of Object.entries(expected)) {
    if (except.includes(table)) continue;
    expect(found[table]?.["#"], table).toBeGreaterThan(0);
    for (const [column, sum] of Object.entries(columns)) {
      const name = `${table}.${column}`;
      if (CORRECTED.test(name)) expect(found[table][column], name).toBeGreaterThan(0.999 * sum);
      else expect(Math.abs(found[table][column] - sum), name).toBeLessThanOrEqual(1e-8 * sum);
    }
  }
}

describe("a result file of format 1", () => {
  it("opens whole: every column of every table and view", () => expectWhole());

  it("gives back a site file's plan", async () => {
    const [{ point_id }] = await queryResults(file, "FROM points WHERE campaign = 'town'");
    const plan = await readResults(file, (results) => readPlan(results, point_id, 2));
    expect(plan.sites.ids).toEqual(["Nord", "Süd", "Ost", "West", "Mitte"]);
    expect([plan.sites.lonLat[0], plan.topology.maxRange, plan.balanced.count]).toEqual([11.501, 600, 4]);
  });

  it("gives the same figures with this release's views, and takes more results", async () => {
    await tamper(file, "UPDATE chromacell_format SET schema_hash = 'stale'");
    await withStore(file, async (store) => {
      await expectWhole(["chromacell_format"]);
      await runWhole(store, campaign());
      expect(await store.query("FROM progress WHERE complete")).toHaveLength(expected.points["#"] + 1);
    });
  });
});
