// Release 0.2.0 wrote the file and the folder of release-0.2.zip from the campaign in it, and release-0.2.json is their
// profile as that release read them. Never make them anew: a later release gets samples of its own.
import { readFileSync } from "node:fs";
import { queryResults, runCampaign } from "@chromacell/library";
import { mergeResults } from "@chromacell/store/merge";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { profile } from "../../packages/store/test/profile.ts";
import { sandbox } from "../support/cli.ts";

const data = (name) => readFileSync(new URL(`../../packages/store/test/data/${name}`, import.meta.url));
const released = JSON.parse(String(data("release-0.2.json")));

/** Intervals that were too narrow in that release. */
const CORRECTED = /\.outage_ci$/;

function unpack() {
  const box = sandbox();
  for (const [name, bytes] of Object.entries(unzipSync(data("release-0.2.zip")))) box.write(name, bytes);
  return box;
}

function expectSame(found, tables) {
  for (const table of tables)
    for (const [column, sum] of Object.entries(released[table])) {
      const name = `${table}.${column}`;
      if (CORRECTED.test(name)) expect(found[table][column], name).toBeGreaterThan(0.999 * sum);
      else expect(Math.abs(found[table]?.[column] - sum), name).toBeLessThanOrEqual(1e-8 * sum);
    }
}

/** The stored results, which no later campaign hides as it may hide an earlier point from the views. */
const RESULTS = [
  "ledger",
  "summaries",
  "long_run_summaries",
  "histograms",
  "user_results",
  "user_totals",
  "scheme_modules",
];

describe.each(["sample.duckdb", "sample"])("the results %s of release 0.2", (name) => {
  it("open whole, with nothing written, and a run of their campaign adds nothing to their points", async () => {
    const box = unpack();
    const [results, database] = [
      box.path(name),
      box.path(name === "sample" ? "sample/catalog.duckdb" : name),
    ];
    const bytes = readFileSync(database);
    for (const table of [...RESULTS, "percentiles", "user_throughput"])
      expect(released[table]["#"], table).toBeGreaterThan(0);
    expectSame(await profile(results), Object.keys(released));
    expect(readFileSync(database).equals(bytes)).toBe(true);

    const ids = (await queryResults(results, "FROM point_parameters")).map(({ point_id }) => `'${point_id}'`);
    expect((await runCampaign(box.path("sample.yaml"), { out: results, runners: 1 })).drops).toBeGreaterThan(
      0,
    );
    expectSame(await profile(results, RESULTS, `point_id IN (${ids})`), RESULTS);
  });
});

it("the file and the folder of release 0.2 merge into what each of them holds", async () => {
  const box = unpack();
  await mergeResults([box.path("sample"), box.path("sample.duckdb")], box.path("merged.duckdb"));
  expectSame(await profile(box.path("merged.duckdb"), RESULTS), RESULTS);
});
