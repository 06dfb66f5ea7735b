import { describe, expect, it } from "vitest";
import { otherPointsNotes } from "../src/index.ts";
import { batch, campaign, point, range, withHistograms } from "./made-up.ts";
import { blankFiles, withStore } from "./support.ts";

const paths = { file: blankFiles(), folder: blankFiles("folder") };
const plain = point(1, { has_percentiles: false, slots: 100 });
const spread = point(2, { has_percentiles: true, slots: 100 });

/** Runs the first `done` replicates of a campaign of one point. */
async function run(store, at, { done, ...options } = {}) {
  const plan = campaign({ points: [at], rowDrops: 0, ...options });
  const ledger = await store.register(plan);
  const summarize = at.parameters.has_percentiles ? withHistograms : undefined;
  const made = batch(plan, at, range(0, done ?? plan.replicates), ledger, summarize);
  if (made.work.length > 0) await store.commit([made]);
}

const shown = async (store, view = "throughput", where = "true") =>
  (
    await store.query(`SELECT DISTINCT point_id[-1]::INTEGER AS id FROM ${view} WHERE ${where} ORDER BY 1`)
  ).map(({ id }) => id);

describe.each(Object.keys(paths))("in a %s", (kind) => {
  it("a point yields to its twin with percentiles once that has as many replicates, and stays in the tables", () =>
    withStore(paths[kind](), async (store) => {
      await run(store, plain);
      await run(store, spread, { done: 5 });
      expect(await shown(store)).toEqual([1, 2]);
      expect(await otherPointsNotes(store)).toEqual([
        expect.stringMatching(/also hold 1 point of earlier campaigns, named "test"/),
      ]);
      await run(store, spread, { schemes: ["a"] });
      expect(await shown(store), "the scheme b still lacks one").toEqual([1, 2]);
      await run(store, spread);
      for (const view of [
        "points",
        "throughput",
        "gains",
        "coverage",
        "user_throughput",
        "percentiles",
        "progress",
      ])
        expect(await shown(store, view), view).toEqual([2]);
      expect(await shown(store, "summaries")).toEqual([1, 2]);
      expect(await shown(store, "all_points", `superseded_by = '${spread.id}'`)).toEqual([1]);
      expect(await otherPointsNotes(store)).toEqual([expect.stringMatching(/leave out 1 superseded point/)]);

      await run(store, plain);
      expect(await shown(store), "the campaign that was run last stands").toEqual([1]);
      expect(await shown(store, "percentiles", "quantity = 'sinr_db'")).toEqual([2]);
      expect(await shown(store, "percentiles", "quantity = 'throughput'")).toEqual([1]);
    }));
});

describe("a point", () => {
  it("yields to none with another seed, parameter, module option or file", () =>
    withStore(paths.file(), async (store) => {
      await run(store, point(1, { has_percentiles: false, files_hash: "a" }), { replicates: 1 });
      const changes = [
        { seed: 2 },
        { antennas: 4 },
        { scheme_options: '{"a.power":1}' },
        { files_hash: "b" },
      ];
      for (const [i, change] of changes.entries())
        await run(store, point(2 + i, { has_percentiles: true, files_hash: "a", ...change }), {
          replicates: 1,
        });
      expect(await shown(store)).toEqual([1, 2, 3, 4, 5]);
    }));

  it("yields to a corrected model from its first result, in whichever order they were run", () =>
    withStore(paths.file(), async (store) => {
      const setting = { pilot_coherence: 14, propagation: "power-law" };
      const since = {
        ...setting,
        has_percentiles: false,
        csi_error: 0,
        edge_rule: "distance",
        cluster_size: 2,
      };
      const [first, second, third] = [point(1, setting), point(2, since), point(3, since)];
      const age = () =>
        store.query("UPDATE point_parameters SET model_version = 1 WHERE point_id < $1", [third.id]);
      await run(store, second, { replicates: 1 });
      await run(store, first);
      await age();
      expect(await shown(store), "0.2 corrected 0.1's pilots").toEqual([2]);
      await run(store, third, { done: 0 });
      expect(await shown(store)).toEqual([2]);
      await run(store, third, { done: 1 });
      expect(await shown(store)).toEqual([3]);
      expect(
        await shown(store, "all_points", `superseded_by = '${third.id}' AND superseded_for = 'model'`),
      ).toEqual([1, 2]);
    }));
});
