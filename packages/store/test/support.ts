import { spawn } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, beforeAll } from "vitest";
import { withStore } from "./open-store.ts";

export { openStore, withStore } from "./open-store.ts";

/** Gives a new path each time, in a folder that is removed after the tests. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "store-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  return (name = `${count++}.duckdb`) => join(folder, name);
}

/** Gives a copy of an empty result file or folder each time, which is quicker than making one. */
export function blankFiles(kind = "file") {
  const path = scratch();
  const blank = path();
  beforeAll(() => withStore(blank, () => {}, kind));
  return () => {
    const file = path();
    cpSync(blank, file, { recursive: true });
    return file;
  };
}

const CONTENTS = [
  "ledger",
  "summaries",
  "long_run_summaries",
  "user_results",
  "user_totals",
  "plans",
  "plan_stations",
  "plan_pairs",
  "plan_frames",
  "points",
  "progress",
];

/** A digest of each table that must not depend on how the results arrived. */
export function contents(store) {
  const digests = CONTENTS.map(
    (table) => `(SELECT count(*) || ' ' || coalesce(sum(hash(t)), 0) FROM ${table} t) AS ${table}`,
  );
  return store.query(`SELECT ${digests}`);
}

/** Runs a module that has `DuckDBInstance` in scope, in another process, as a user's own client would. */
export function inClient(code) {
  const source = `import { DuckDBInstance } from "@duckdb/node-api"; ${code}`;
  return spawn(process.execPath, ["--input-type=module", "-e", source], { cwd: import.meta.dirname });
}

/** Runs SQL on a file with a plain client, in this process. */
export async function tamper(file, sql) {
  const instance = await DuckDBInstance.create(file);
  const connection = await instance.connect();
  await connection.run(sql);
  connection.closeSync();
  instance.closeSync();
}
