import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { exportResults, queryResults, runCampaign, writeReport } from "@chromacell/library";
import { DuckDBInstance } from "@duckdb/node-api";
import { beforeAll, describe, expect, it } from "vitest";
import { pacedScheme } from "./cluster/paced.ts";
import { describeWithBroker, startBroker } from "./support/broker.ts";
import { sandbox } from "./support/cli.ts";
import { fingerprint, TABLES } from "./support/fingerprint.ts";
import { expectNoStrays, filesIn } from "./support/folder.ts";

const box = sandbox();
const { brake, release } = pacedScheme(box, 300);
const source = box.write(
  "c.yaml",
  `name: parts
layout: { rows: 4, columns: 4 }
schemes: [coloring, balanced, ./paced.mjs]
patterns: { frame: 4 }
trials: { replicates: 12, drops: 3, slots: 8 }
output: { users: 20 }
sweep: { users.perStation: [4, 6] }`,
);
const run = (place, set = []) => runCampaign(source, { runners: 1, set, ...place });
// Its name has what DuckDB would read as a pattern, a list of paths and a string's end.
const whole = box.path("it's [a], b*");
const count = async (results, table) =>
  (await queryResults(results, `SELECT count(*) AS n FROM ${table}`))[0].n;
let expected: Record<string, string>;
let copies = 0;

function copy() {
  const folder = box.path(`copy-${copies++}`);
  cpSync(whole, folder, { recursive: true });
  return folder;
}

async function expectWhole(results) {
  expect(await fingerprint(results, TABLES)).toEqual(
    Object.fromEntries(TABLES.map((name) => [name, expected[name]])),
  );
}

beforeAll(async () => {
  const [file, folder] = await Promise.all([run({ out: box.path("c.duckdb") }), run({ folder: whole })]);
  expect(folder.summary).toBe(file.summary.replaceAll(file.file, folder.file));
  expected = await fingerprint(box.path("c.duckdb"));
});

describe("a result folder", () => {
  it("has the rows and views of a file, and so has the file that it is packed into", async () => {
    for (const name of ["user_results", "user_totals", "long_run_summaries", "patterns"])
      expect(expected[name]).not.toMatch(/^0 rows/);
    expect(await fingerprint(whole)).toEqual(expected);
    await expectNoStrays(whole);
    const packed = box.path("packed.duckdb");
    await exportResults(whole, { out: packed, format: "duckdb" });
    expect(await fingerprint(packed)).toEqual(expected);
    expect((await run({ out: packed })).drops).toBe(0);
    await expect(exportResults(whole, { out: packed, format: "duckdb" })).rejects.toThrow("exists already");
  });

  it("gives a file's report and exports", async () => {
    const written = [];
    for (const results of [box.path("c.duckdb"), whole]) {
      const out = box.path(`out-${written.length}`);
      const tables = await exportResults(results, {
        out,
        format: "csv",
        tables: ["throughput", "topologies"],
      });
      await writeReport(results, { out: `${out}/report.html` });
      const figures = readFileSync(`${out}/report.html`, "utf8").match(/<svg.*?<\/svg>/gs);
      written.push([figures, ...tables.map(({ file }) => readFileSync(file, "utf8"))]);
    }
    expect(written[0][0].length).toBeGreaterThan(2);
    expect(written[1]).toEqual(written[0]);
  });

  it("grows in replicates, rows, schemes and points into what a whole run gives, and mends what it grew from", async () => {
    const folder = box.path("grown");
    const small = [
      "trials.replicates=5",
      "output.users=4",
      "schemes=[coloring]",
      "sweep={users.perStation: [6]}",
    ];
    await run({ folder }, small);
    const [first] = filesIn(folder).filter((path) => path.startsWith("user_results"));
    await run({ out: folder });
    await expectWhole(folder);
    rmSync(`${folder}/${first}`);
    await run({ folder });
    await expectWhole(folder);
    await expectNoStrays(folder, true);
  });

  it("stops at a precision where a file does", async () => {
    const set = ["trials.replicates=200", "trials.precision=0.2", "output.users=all"];
    const [out, folder] = [box.path("precise.duckdb"), box.path("precise")];
    await Promise.all([run({ out }, set), run({ folder }, set)]);
    const [{ planned }] = await queryResults(folder, "SELECT max(planned) AS planned FROM progress");
    expect(planned).toBeLessThan(200);
    expect(await fingerprint(folder, TABLES)).toEqual(await fingerprint(out, TABLES));
    await expectNoStrays(folder);
  });

  it("names a part that is missing, cut short or changed, and running again rebuilds each", async () => {
    const folder = copy();
    const [lost, cut, changed] = ["user_results", "summaries", "plan_pairs"].map((table) =>
      filesIn(folder).findLast((path) => path.startsWith(`${table}/`)),
    );
    rmSync(`${folder}/${lost}`);
    await expect(count(folder, "user_results")).rejects.toThrow(`the part ${lost} is missing`);
    await expect(exportResults(folder, { out: box.path("partial") })).rejects.toThrow(lost);
    expect(await count(folder, "throughput")).toBe(6);
    truncateSync(`${folder}/${cut}`, 100);
    await expect(count(folder, "throughput")).rejects.toThrow(`the part ${cut} is damaged`);
    const bytes = readFileSync(`${folder}/${changed}`);
    bytes[200] ^= 1;
    writeFileSync(`${folder}/${changed}`, bytes);
    const { status, stderr } = await box.run(["query", folder, "FROM patterns"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`the part ${changed} is damaged`)]);

    const logged = [];
    await run({ folder, onLog: ({ message }) => logged.push(message) });
    for (const part of [lost, cut, changed]) expect(logged.join()).toContain(part);
    await expectWhole(folder);
    await expectNoStrays(folder, true);
  });

  it("opens in a plain DuckDB client after a move, which is told of a missing or a stray part too", async () => {
    const folder = box.path("moved");
    renameSync(copy(), folder);
    const instance = await DuckDBInstance.create(`${folder}/catalog.duckdb`, { access_mode: "READ_ONLY" });
    const client = await instance.connect();
    const read = async (sql) => (await client.runAndReadAll(sql)).getRows()[0].map(String);
    await client.run(`SET file_search_path = '${folder}'`);
    for (const table of ["user_results", "throughput", "topologies"]) {
      const [rows, hash] = await read(`SELECT count(*), sum(hash(t)) FROM ${table} t`);
      expect(`${rows} rows, ${hash}`).toBe(expected[table]);
    }
    const [rows] = await read(`SELECT count(*) FROM '${folder}/user_results/**/*.parquet'`);
    expect(expected.user_results).toMatch(new RegExp(`^${rows} rows`));

    const parts = filesIn(folder).filter((path) => path.startsWith("user_results"));
    const stray = "user_results/shard=0000/000000999.parquet";
    cpSync(`${folder}/${parts[0]}`, `${folder}/${stray}`);
    await expect(read("SELECT count(*) FROM user_results")).rejects.toThrow(
      `${stray} is not in the catalogue`,
    );
    for (const part of [stray, ...parts]) rmSync(`${folder}/${part}`);
    await expect(read("SELECT count(*) FROM user_results")).rejects.toThrow(`${parts[0]} is missing`);
    client.closeSync();
    instance.closeSync();
  });

  it("answers SQL during a run", async () => {
    const folder = copy();
    brake();
    const running = box.start([
      "run",
      "c.yaml",
      "--folder",
      folder,
      "--runners",
      "1",
      "--set",
      "trials.replicates=99",
    ]);
    await running.waitFor(/%/);
    const [during] = await queryResults(
      folder,
      "SELECT count(*) AS summaries, (SELECT count(*) FROM ledger) AS entries FROM summaries",
    );
    expect(running.child.exitCode).toBeNull();
    expect(during.summaries).toBe(during.entries);
    expect(await count(folder, "throughput")).toBe(6);
    const listing = await box.run(["query", folder]);
    expect(listing.stdout).toMatch(/user_results +view +A row per measured user/);
    release();
    expect((await running.done).status).toBe(0);
    await expectNoStrays(folder);
  });

  it("is not started among other files, over a file, or over parts that have lost their catalogue", async () => {
    const orphaned = copy();
    rmSync(`${orphaned}/catalog.duckdb`);
    const before = filesIn(orphaned);
    await expect(run({ folder: orphaned })).rejects.toThrow("but no catalog.duckdb");
    await expect(count(orphaned, "points")).rejects.toThrow("a folder with no catalog.duckdb");
    expect(filesIn(orphaned)).toEqual(before);
    await expect(run({ folder: box.folder })).rejects.toThrow("holds other files");
    await expect(run({ folder: source })).rejects.toThrow("this is a file");
    await expect(run({ folder: whole, out: "x.duckdb" })).rejects.toThrow("not both");
  });
});

describeWithBroker("a result folder over NATS", () => {
  it.each([
    ["on shared storage", ["--results-root", "root"], false],
    [
      "through the broker, from services that are deployed apart",
      ["trial-runner", "--results-root", "elsewhere"],
      true,
    ],
  ])("gets the same rows %s", async (_, serving, isRelayed) => {
    const nats = await startBroker();
    for (const folder of ["root", "elsewhere"]) mkdirSync(box.path(folder), { recursive: true });
    const runner = box.start(["serve", ...serving, "--scheme", "paced.mjs", "--nats", nats]);
    await runner.waitFor(/Serving/);
    const folder = box.path(`root/deep/${isRelayed}`);
    await run({ folder, nats, runners: 0 });
    runner.child.kill();
    expect(/was not found under .*through the broker/.test((await runner.done).stderr)).toBe(isRelayed);
    expect(readdirSync(box.path("elsewhere"))).toEqual([]);
    expect(await fingerprint(folder)).toEqual(expected);
    await expectNoStrays(folder);
  });
});
