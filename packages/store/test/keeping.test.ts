// What merge and remove must leave alone.
import { chmodSync, chownSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { queryResults } from "../src/index.ts";
import { mergeResults } from "../src/manage/merge-results.ts";
import { planRemoval, removeResults } from "../src/manage/remove-results.ts";
import { batch, campaign, point, range, runWhole } from "./made-up.ts";
import { blankFiles, contents, scratch, withStore } from "./support.ts";

const path = scratch();
const blanks = { file: blankFiles(), folder: blankFiles("folder") };
const held = (results) => contents({ query: (sql) => queryResults(results, sql) });
const remove = async (results, selection) => removeResults(results, await planRemoval(results, selection));

async function run(results, ...plans) {
  await withStore(results, async (store) => {
    for (const plan of plans) await runWhole(store, plan);
  });
  return results;
}

describe("merge", () => {
  it("gives a file in which a resumed run's stop keeps the other source's replicates", async () => {
    const [precise, stopped, merged] = [
      campaign({ replicates: 200, precision: 0.1, rowDrops: 0 }),
      blanks.file(),
      path(),
    ];
    await withStore(stopped, async (store) => {
      await store.register(precise);
      await store.commit([batch(precise, precise.points[0], range(0, 16))]);
    });
    await mergeResults([await run(blanks.file(), { ...precise, precision: undefined }), stopped], merged);
    await withStore(merged, async (store) => {
      await store.register(precise);
      await store.stop([{ pointId: precise.points[0].id, replicates: 28 }]);
    });
    expect(await queryResults(merged, "SELECT DISTINCT replicates FROM throughput")).toEqual([
      { replicates: 200 },
    ]);
  });

  it("refuses halves of a sweep that ran different code under one name, until one is run with the other's", async () => {
    const plans = [1, 2].map((half) =>
      campaign({ points: [point(half)], hashes: { b: String(half).repeat(12) } }),
    );
    const halves = [await run(blanks.file(), plans[0]), await run(blanks.folder(), plans[1])];
    await expect(mergeResults(halves, path())).rejects.toThrow('the scheme "b" was run with different code');
    await run(halves[1], { ...plans[1], schemes: plans[0].schemes });
    expect((await mergeResults(halves, path())).map(({ added }) => added)).toEqual([12, 18]);
  });
});

describe.each(Object.keys(blanks))("remove, in a %s,", (kind) => {
  const long = campaign({ name: "long", points: [point(1), point(2)], replicates: 6, rowDrops: 6 });
  const trial = campaign({ name: "trial", points: [point(2), point(3)], schemes: ["b", "c"], replicates: 2 });

  it.each([
    ["trial", long],
    ["long", trial],
  ])("of the campaign %s leaves what the other needs at a point that they share", async (name, other) => {
    const results = await run(blanks[kind](), long, trial);
    await remove(results, { where: `campaign = '${name}'` });
    expect(await held(results)).toEqual(await held(await run(blanks.file(), other)));
  });

  it("of a campaign's rows leaves those that the other needs", async () => {
    const results = await run(blanks[kind](), { ...long, rowDrops: Infinity }, trial);
    await remove(results, { where: "campaign = 'long'", rowsOnly: true });
    const kept =
      "SELECT point_id[-1] || scheme || max(replicate) AS last FROM user_results GROUP BY point_id, scheme ORDER BY 1";
    expect((await queryResults(results, kept)).map(({ last }) => last)).toEqual(["2b1", "2c1", "3b1", "3c1"]);
    expect(await queryResults(results, "FROM progress WHERE NOT complete")).toEqual([]);
  });

  it("removes nothing if a run has written since the user was shown what would go", async () => {
    const results = await run(blanks[kind](), trial);
    const removal = await planRemoval(results, { schemes: ["b"] });
    await expect(removeResults(await run(results, long), removal)).rejects.toThrow("nothing was removed");
  });

  it.runIf(process.getuid?.() === 0)("as root leaves the owner and the mode", async () => {
    const results = await run(blanks[kind](), long);
    const all = () =>
      ["", ...(kind === "folder" ? readdirSync(results, { recursive: true }) : [])].map((name) =>
        join(results, name),
      );
    const modeOf = (each) => (statSync(each).isDirectory() ? 0o750 : 0o640);
    for (const each of all()) {
      chownSync(each, 1234, 5678);
      chmodSync(each, modeOf(each));
    }
    await remove(results, { schemes: ["a"] });
    for (const each of all()) {
      const { uid, gid, mode } = statSync(each);
      expect([uid, gid, mode & 0o777], each).toEqual([1234, 5678, modeOf(each)]);
    }
  });
});
