import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as Effect from "effect/Effect";
import * as ManagedRuntime from "effect/ManagedRuntime";
import { afterAll } from "vitest";
import { Store, storeLayer } from "../src/index.ts";

/** Gives a new path each time, in a folder that is removed after the tests. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "store-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  return (name = `${count++}.duckdb`) => join(folder, name);
}

const settle = (exit) => (exit._tag === "Right" ? exit.right : Promise.reject(exit.left));

/** The store, with promises in place of effects. */
export async function openStore(file) {
  const runtime = ManagedRuntime.make(storeLayer(file));
  const service = await Effect.runPromise(Effect.either(Effect.provide(Store, runtime))).then(settle);
  const calls = Object.entries(service).map(([name, call]) => [
    name,
    (...values) => Effect.runPromise(Effect.either(call(...values))).then(settle),
  ]);
  return { ...Object.fromEntries(calls), close: () => runtime.dispose() };
}

export async function withStore(file, use) {
  const store = await openStore(file);
  try {
    return await use(store);
  } finally {
    await store.close();
  }
}
