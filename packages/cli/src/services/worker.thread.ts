// A thread that hosts stateless services, on the bus that its parent lends it.
import { parentPort, workerData } from "node:worker_threads";
import { threadBus } from "@chromacell/bus";
import { loadScheme } from "@chromacell/campaign/scheme";
import { patternBuilder } from "@chromacell/pattern-builder";
import { Meter } from "@chromacell/protocol";
import type { Scheme } from "@chromacell/radio";
import { messageOf } from "@chromacell/text";
import { topologyGenerator } from "@chromacell/topology-generator";
import { trialRunner } from "@chromacell/trial-runner";
import * as Effect from "effect/Effect";
import { Counters } from "./counters.ts";
import { logTo } from "./log.ts";
import { runEffect } from "./run-effect.ts";
import type { ThreadData, ThreadNews } from "./start-workers.ts";

const { port, services, modules, cells }: ThreadData = workerData;
const tell = (news: ThreadNews): void => parentPort?.postMessage(news);

async function loadModules(): Promise<Map<string, Scheme>> {
  const loaded = new Map<string, Scheme>();
  for (const { path, hash } of modules) {
    const { scheme, module } = await loadScheme(path);
    if (module?.hash !== hash)
      throw new Error(`${path} was edited after this process started. Start it again.`);
    loaded.set(hash, scheme);
  }
  return loaded;
}

try {
  const workers = {
    "topology-generator": topologyGenerator,
    "pattern-builder": patternBuilder,
    "trial-runner": trialRunner(await loadModules()),
  };
  const counters = new Counters(cells);
  tell({ kind: "ready" });
  await runEffect(
    Effect.forEach(services, (service) => workers[service], { concurrency: "unbounded" }).pipe(
      Effect.provideService(Meter, (service, tally) => counters.add(service, tally)),
      Effect.provide([threadBus(port), logTo((entry) => tell({ kind: "log", entry }))]),
    ),
  );
} catch (error) {
  tell({ kind: "fatal", message: messageOf(error) });
}
