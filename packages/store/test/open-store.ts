import { mkdirSync } from "node:fs";
import { stagingFolder } from "@chromacell/tables";
import * as Effect from "effect/Effect";
import * as ManagedRuntime from "effect/ManagedRuntime";
import { locate } from "../src/file/locate.ts";
import { Store, storeLayer } from "../src/store.ts";
import { waitingFolder } from "../src/write/insert-parts.ts";
import { encodeBatch } from "./encode-batch.ts";

const settle = (exit) => (exit._tag === "Right" ? exit.right : Promise.reject(exit.left));

/** The store, with promises in place of effects. Its `commit` takes made-up batches. */
export async function openStore(file, kind = "file") {
  const runtime = ManagedRuntime.make(storeLayer(file, kind));
  const service = await Effect.runPromise(Effect.either(Effect.provide(Store, runtime))).then(settle);
  const run = (effect) => Effect.runPromise(Effect.either(effect)).then(settle);
  const calls = ["register", "judgedFigures", "stop", "query"].map((name) => [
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
