// What befalls a folder when it is copied, restored, linked or attached.
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { expectNoStrays, filesIn } from "../../../test/support/folder.ts";
import { exportResults, queryResults } from "../src/index.ts";
import { mergeResults } from "../src/manage/merge-results.ts";
import { planRemoval, removeResults } from "../src/manage/remove-results.ts";
import { batch, campaign, point, runWhole } from "./made-up.ts";
import { blankFiles, contents, scratch, withStore } from "./support.ts";

const [path, blank] = [scratch(), blankFiles("folder")];
const small = campaign({ replicates: 2, rowDrops: 4, hashes: { b: "0123456789ab" } });
const large = { ...small, points: [point(1), point(2)], replicates: 6, rowDrops: 11 };
const made = { early: path(), whole: path(), other: path() };
let expected: unknown;

const run = (folder, plan) => withStore(folder, (store) => runWhole(store, plan));
const held = (folder) => contents({ query: (sql) => queryResults(folder, sql) });
const remove = async (folder, selection) => removeResults(folder, await planRemoval(folder, selection));
const count = async (folder, table) =>
  (await queryResults(folder, `SELECT count(*) AS n FROM ${table}`))[0].n;
const partOf = (folder, table) => filesIn(folder).findLast((part) => part.startsWith(`${table}/`));

function copy(from = made.whole, to = path()) {
  cpSync(from, to, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
  return to;
}

/** Runs SQL in a plain client that has a folder's catalogue open, and gives the first value. */
async function inPlainClient(folder, searchPath, sql) {
  const instance = await DuckDBInstance.create(`${folder}/catalog.duckdb`, { access_mode: "READ_ONLY" });
  const client = await instance.connect();
  try {
    return Number(
      (await client.runAndReadAll(`SET file_search_path = '${searchPath}'; ${sql}`)).getRows()[0][0],
    );
  } finally {
    client.closeSync();
    instance.closeSync();
  }
}

const commandsOn = (folder) => [
  () => count(folder, "throughput"),
  () => exportResults(folder, { out: path() }),
  () => exportResults(folder, { out: path(), format: "duckdb" }),
  () => mergeResults([made.early, folder], path()),
  () => remove(folder, { rowsOnly: true }),
];

beforeAll(async () => {
  await run(copy(blank(), made.early), small);
  await run(copy(made.early, made.whole), large);
  await run(copy(blank(), made.other), { ...small, points: [point(7)] });
  expected = await held(made.whole);
});

describe("a catalogue that is older than its parts", () => {
  async function withLostLog() {
    const [folder, killed] = [copy(made.early), path()];
    await withStore(folder, (store) => runWhole(store, large).then(() => copy(folder, killed)));
    expect(await held(killed)).toEqual(expected);
    rmSync(`${killed}/catalog.duckdb.wal`);
    return killed;
  }

  function restored() {
    const folder = copy();
    copy(`${made.early}/catalog.duckdb`, `${folder}/catalog.duckdb`);
    return folder;
  }

  it.each([withLostLog, restored])(
    "is refused by every command, and a run takes the parts back: %#",
    async (harm) => {
      const folder = await harm();
      for (const command of commandsOn(folder))
        await expect(command()).rejects.toThrow("older than the results");
      const { warnings } = await withStore(folder, (store) => store.register(large));
      expect(warnings).toEqual([expect.stringContaining("2 batches, which are taken back")]);
      expect(await held(folder)).toEqual(expected);
      await expectNoStrays(folder);
    },
  );

  it("sets aside the parts that have no receipt, as those of release 0.2 have none", async () => {
    const folder = restored();
    rmSync(`${folder}/receipts`, { recursive: true });
    const later = filesIn(folder).filter((part) => !existsSync(`${made.early}/${part}`));
    expect((await run(folder, large)).warnings).toEqual([
      expect.stringContaining(`${later.length} parts could not`),
    ]);
    const [place] = readdirSync(`${folder}/set-aside`);
    for (const part of later)
      expect(
        readFileSync(`${folder}/set-aside/${place}/${part}`).equals(readFileSync(`${made.whole}/${part}`)),
      ).toBe(true);
    expect(await held(folder)).toEqual(expected);
  });
});

describe("a flipped bit in a part that has kept its time", () => {
  async function flipped(table) {
    const folder = copy();
    const file = `${folder}/${partOf(folder, table)}`;
    utimesSync(file, 1e9, 1e9);
    await run(folder, large);
    const bytes = readFileSync(file);
    bytes[bytes.length >> 2] ^= 1;
    writeFileSync(file, bytes);
    utimesSync(file, 1e9, 1e9);
    return [folder, file];
  }

  it("is noticed by every command in a small table, and a run mends it", async () => {
    const [folder] = await flipped("summaries");
    for (const command of commandsOn(folder))
      await expect(command()).rejects.toThrow("its content has changed");
    await run(folder, large);
    expect(await held(folder)).toEqual(expected);
  });

  it("is noticed in per-user rows before they are exported, packed or merged, and costs no figure", async () => {
    const [folder, file] = await flipped("user_results");
    for (const command of commandsOn(folder).slice(1, 4))
      await expect(command()).rejects.toThrow("has changed");
    rmSync(file);
    await run(folder, small);
    expect(await count(folder, "summaries")).toBe(24);
    await run(folder, large);
    expect(await held(folder)).toEqual(expected);
  });
});

describe("two folders", () => {
  const ROWS = "SELECT min(right(point_id, 1)) FROM";

  it("are never taken for each other, though their parts have the same names", async () => {
    const { early, other } = made;
    expect(filesIn(other)).toEqual(filesIn(early));
    const attached = `ATTACH '${other}/catalog.duckdb' AS b (READ_ONLY); ${ROWS} b.user_results`;
    await expect(queryResults(early, attached)).rejects.toThrow("cannot be attached to another");
    for (const [searchPath, sql] of [
      [early, attached],
      [other, `${ROWS} user_results`],
      [`${early},${other}`, `${ROWS} throughput`],
      [`${early},${copy(early)}`, "SELECT count(*) FROM user_results"],
    ])
      await expect(inPlainClient(early, searchPath, sql)).rejects.toThrow("to the folder of this catalogue");
    expect(await inPlainClient(early, other, attached)).toBe(7);
  });

  it("of which one was copied during the other's run each go their own way", async () => {
    const [folder, snapshot] = [copy(made.early), path()];
    await withStore(folder, async (store) => {
      const ledger = await store.register(large);
      copy(folder, snapshot);
      await store.commit([batch(large, large.points[1], [0, 1, 2], ledger)]);
      expect([await count(snapshot, "summaries"), await count(folder, "summaries")]).toEqual([4, 10]);
      await run(snapshot, large);
      expect(await count(folder, "summaries")).toBe(10);
    });
    expect(await held(snapshot)).toEqual(expected);
  });
});

it("files that macOS and sync tools put beside the parts do no harm", async () => {
  const folder = copy(made.early);
  const litter = ["._000000001.parquet", "000000001 2.parquet"].map(
    (name) => `${folder}/summaries/shard=0000/${name}`,
  );
  for (const file of [...litter, `${folder}/summaries/._shard=0000`]) writeFileSync(file, "not Parquet");
  expect(await inPlainClient(folder, folder, "SELECT count(*) FROM summaries")).toBe(4);
  expect((await run(folder, large)).warnings).toEqual([]);
  expect(await held(folder)).toEqual(expected);
});

it("a table's subfolder may be a link to another disk, which a copy of the folder leaves alone", async () => {
  const folder = copy(made.early);
  const disk = existsSync("/dev/shm") ? mkdtempSync("/dev/shm/store-test-") : path();
  onTestFinished(() => rmSync(disk, { recursive: true }));
  copy(`${folder}/user_results`, disk);
  rmSync(`${folder}/user_results`, { recursive: true });
  symlinkSync(disk, `${folder}/user_results`, "junction");
  await run(folder, large);
  expect(await held(folder)).toEqual(expected);
  const rows = await count(folder, "user_results");
  expect(await inPlainClient(folder, folder, "SELECT count(*) FROM user_results")).toBe(rows);
  await expect(remove(copy(folder), { rowsOnly: true })).rejects.toThrow("is a link to the parts of");
  await remove(folder, { schemes: ["a"] });
  expect(await count(folder, "user_results")).toBe(rows / 2);
});
