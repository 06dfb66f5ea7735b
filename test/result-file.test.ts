// What may befall a result file from outside.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { exportResults, queryResults, runCampaign, writeReport } from "@chromacell/library";
import { DuckDBInstance } from "@duckdb/node-api";
import { beforeAll, describe, expect, it } from "vitest";
import { pacedScheme } from "./cluster/paced.ts";
import { sandbox } from "./support/cli.ts";
import { fingerprint, TABLES } from "./support/fingerprint.ts";

const box = sandbox();
const { brake, release } = pacedScheme(box, 100);
const source = box.write(
  "k.yaml",
  "name: k\nlayout: { rows: 4, columns: 4 }\nschemes: [./paced.mjs]\ntrials: { replicates: 300, drops: 1 }",
);
const finished = box.path("finished.duckdb");
const run = (out, options = {}) => runCampaign(source, { out, runners: 1, ...options });
const print = (file) => fingerprint(file, [...TABLES, "points", "progress"]);
let expected: Record<string, string>;

beforeAll(async () => {
  await run(finished);
  expected = await print(finished);
});

/** Starts a slow run, and waits until it has stored something. */
async function startSlowly(name) {
  brake();
  const running = box.start(["run", "k.yaml", "--out", name, "--runners", "1"]);
  await running.waitFor(/%/);
  while ((await queryResults(box.path(name), "FROM ledger LIMIT 1")).length === 0) await sleep(100);
  return running;
}

describe("a log that belongs to an earlier state of the file", () => {
  it("is refused by every command, and mended by a run if another program has replayed it", async () => {
    const [file, backup] = [box.path("killed.duckdb"), box.path("backup.duckdb")];
    const running = await startSlowly("killed.duckdb");
    running.child.kill("SIGKILL");
    await running.done;
    release();
    copyFileSync(`${file}.wal`, `${backup}.wal`);
    await run(file);
    copyFileSync(file, backup);

    const bytes = readFileSync(backup);
    for (const command of [
      () => queryResults(backup, "FROM throughput"),
      () => writeReport(backup, { out: box.path("r.html") }),
      () => exportResults(backup, { out: box.path("x") }),
      () => run(backup),
    ])
      await expect(command()).rejects.toThrow(`Move ${backup}.wal away`);
    expect(readFileSync(backup).equals(bytes)).toBe(true);

    (await DuckDBInstance.create(backup)).closeSync();
    expect(existsSync(`${backup}.wal`)).toBe(false);
    await expect(queryResults(backup, "FROM throughput")).rejects.toThrow(
      /stored twice.*Run its campaign again/,
    );
    const logged = [];
    await run(backup, { onLog: ({ message }) => logged.push(message) });
    expect(logged.join()).toContain("stored twice");
    expect(await print(backup)).toEqual(expected);
  });
});

describe("SQL", () => {
  const other = box.path("other.duckdb");
  beforeAll(() => copyFileSync(finished, other));

  it.each([
    `COPY (SELECT 1) TO '${finished}' (FORMAT csv)`,
    `SELECT 1; /* to */ copy points to "${other}" (FORMAT csv)`,
    `EXPLAIN ANALYZE COPY (SELECT 'TO' AS "to") TO $$${box.folder}/./finished.duckdb.wal$$ (FORMAT csv)`,
    `COPY points TO '${box.folder}' (FORMAT csv, PARTITION_BY seed, OVERWRITE)`,
    `ATTACH '${other}' AS o (READ_WRITE); DELETE FROM o.ledger`,
    `ATTACH DATABASE '${other}' AS o (READ_ONLY false); DELETE FROM o.ledger`,
  ])("that would destroy results is refused: %#", async (sql) => {
    await expect(queryResults(finished, sql)).rejects.toThrow("would write over stored results");
    expect(readFileSync(finished).equals(readFileSync(other))).toBe(true);
    expect(existsSync(`${finished}.wal`)).toBe(false);
  });

  it("may still copy to other files, and attach results to read them", async () => {
    await queryResults(finished, `COPY (SELECT '${other}' AS name) TO '${box.path("name.csv")}'`);
    expect(box.read("name.csv")).toBe(`name\n${other}\n`);
    for (const options of ["", "(READ_ONLY)"])
      expect(
        await queryResults(finished, `ATTACH '${other}' AS o ${options}; SELECT count(*) AS n FROM o.ledger`),
      ).toEqual([{ n: 300 }]);
    await expect(queryResults(finished, `ATTACH '${other}' AS o; DELETE FROM o.ledger`)).rejects.toThrow(
      "read-only",
    );
  });
});

describe("a result file that leaves during a run", () => {
  it("stops the run, which says that the results are lost", async () => {
    const running = await startSlowly("deleted.duckdb");
    rmSync(box.path("deleted.duckdb"));
    expect(await running.done).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/deleted.*lost/),
    });
    release();
  });

  it.runIf(process.platform === "linux")("is found where it was moved to, and resumes there", async () => {
    const [running, moved] = [await startSlowly("here.duckdb"), box.path("there.duckdb")];
    renameSync(box.path("here.duckdb"), moved);
    expect(await running.done).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`is in ${moved}`),
    });
    release();
    expect((await run(moved)).drops).toBeLessThan(300);
    expect(await print(moved)).toEqual(expected);
  });
});

it("the draft of a run that was killed while it made the file goes with the next run", async () => {
  for (const ending of ["chromacell-draft", "chromacell-draft.wal", "my-draft"])
    box.write(`finished.duckdb.${ending}`, "");
  await run(finished);
  expect(readdirSync(box.folder).filter((name) => name.includes("draft"))).toEqual([
    "finished.duckdb.my-draft",
  ]);
});

const NO_LOCKS = `#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>
static int refuse(int file, int command, void *argument) {
  if (command != F_SETLK && command != F_GETLK) return syscall(SYS_fcntl, file, command, argument);
  errno = atoi(getenv("LOCK_ERRNO"));
  return -1;
}
int shim(int, int, void *) __asm__("fcntl");
int shim(int file, int command, void *argument) { return refuse(file, command, argument); }
int shim64(int, int, void *) __asm__("fcntl64");
int shim64(int file, int command, void *argument) { return refuse(file, command, argument); }`;

describe.runIf(process.platform === "linux" && spawnSync("cc", ["--version"]).status === 0)(
  "a file system with no locks",
  () => {
    beforeAll(() => {
      execFileSync("cc", [
        "-shared",
        "-fPIC",
        "-o",
        box.path("no-locks.so"),
        box.write("no-locks.c", NO_LOCKS),
      ]);
    });

    it.each(["ENOLCK", "ENOSYS", "EOPNOTSUPP"])("is named as the cause: %s", async (name) => {
      const { constants } = await import("node:os");
      const env = { LD_PRELOAD: box.path("no-locks.so"), LOCK_ERRNO: String(constants.errno[name]) };
      const { status, stderr } = await box.run(["run", "k.yaml", "--out", "unlocked.duckdb"], { env });
      expect([status, stderr]).toEqual([2, expect.stringMatching(/has no file locks.*Use a local disk/)]);
    });
  },
);

it("new ids or degrees in a site file become the labels, with nothing computed again", async () => {
  const places = ["500000,5300000", "500900,5300100", "500400,5300800", "501300,5300900"];
  const sites = (prefix) => `id,x,y\n${places.map((place, i) => `${prefix}${i},${place}`).join("\n")}`;
  for (const place of [{ out: box.path("labels.duckdb") }, { folder: box.path("labels") }]) {
    const labelsAfter = async (prefix, crs = {}) => {
      const layout = { kind: "sites", file: box.write("sites.csv", sites(prefix)), ...crs };
      const { drops, file } = await runCampaign(
        { name: "l", layout, trials: { replicates: 2, drops: 1 } },
        place,
      );
      const sql =
        "SELECT list(site_id ORDER BY station) AS ids, count(lat) AS placed FROM topologies WHERE replicate = 0";
      return { drops, ...(await queryResults(file, sql))[0] };
    };
    expect(await labelsAfter("old")).toEqual({ drops: 2, ids: ["old0", "old1", "old2", "old3"], placed: 0 });
    const renewed = { drops: 0, ids: ["new0", "new1", "new2", "new3"], placed: 4 };
    expect(await labelsAfter("new", { crs: "EPSG:32632" })).toEqual(renewed);
  }
});

it("a scheme that loops for ever is named, with its point", async () => {
  box.write(
    "endless.mjs",
    `export default { name: "endless", prepare({ stations }) {
      if (stations > 9) for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      return { frame: 1, schedule: (slot) => slot.serve(0, "cell") };
    } };`,
  );
  box.write(
    "endless.yaml",
    "name: e\nschemes: [./endless.mjs]\nlayout: { columns: 3 }\ntrials: { replicates: 2 }\nsweep: { layout.rows: [3, 4] }",
  );
  const running = box.start(["run", "endless.yaml", "--runners", "1"]);
  await running.waitFor(/The scheme "endless" has not returned for over 10 s at point \w+ \(\w*rows 4\)/);
  running.child.kill("SIGTERM");
  expect((await running.done).status).toBe(1);
});
