import { spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stagingFolder } from "@chromacell/tables";
import { DuckDBInstance } from "@duckdb/node-api";
import * as Effect from "effect/Effect";
import * as ManagedRuntime from "effect/ManagedRuntime";
import { afterAll, beforeAll } from "vitest";
import { locate } from "../src/file/locate.ts";
import { Store, storeLayer } from "../src/index.ts";
import { waitingFolder } from "../src/write/insert-parts.ts";
import { encodeBatch } from "./encode-batch.ts";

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

const settle = (exit) => (exit._tag === "Right" ? exit.right : Promise.reject(exit.left));

/** The store, with promises in place of effects. Its `commit` takes made-up batches. */
export async function openStore(file, kind = "file") {
  const runtime = ManagedRuntime.make(storeLayer(file, kind));
  const service = await Effect.runPromise(Effect.either(Effect.provide(Store, runtime))).then(settle);
  const run = (effect) => Effect.runPromise(Effect.either(effect)).then(settle);
  const calls = ["register", "edgeThroughputs", "stop", "query"].map((name) => [
    name,
    (...values) => run(service[name](...values)),
  ]);
  const commit = async (batches) => {
    const staging = service.folder ? stagingFolder(service.folder, "test") : waitingFolder(locate(file));
    mkdirSync(staging, { recursive: true });
    return run(service.commit(batches.map((made) => encodeBatch(made, staging))));
  };
  return { ...Object.fromEntries(calls), commit, close: () => runtime.dispose() };
}

export async function withStore(file, use, kind = "file") {
  const store = await openStore(file, kind);
  try {
    return await use(store);
  } finally {
    await store.close();
  }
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
