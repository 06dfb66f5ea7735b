// A thread that hosts stateless services, on the bus that its parent lends it.
import { parentPort, workerData } from "node:worker_threads";
import { threadBus } from "@chromacell/bus";
import { loadScheme } from "@chromacell/campaign/scheme";
import { Meter, type StuckScheme } from "@chromacell/protocol";
import type { Scheme } from "@chromacell/radio";
import { messageOf } from "@chromacell/text";
import * as Effect from "effect/Effect";
import { Counters } from "./counters.ts";
import { hostServices } from "./host-services.ts";
import { logTo } from "./log-to.ts";
import { runEffect } from "./run-effect.ts";
import type { ThreadData, ThreadNews } from "./start-workers.ts";

const { port, services, modules, resultsRoot, isFirst, cells }: ThreadData = workerData;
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

const counters = new Counters(cells);
let latest: StuckScheme | undefined;

/** The parent reads the time from shared memory, since a scheme that never returns leaves no chance to send it. */
function onModule(work: StuckScheme | undefined): void {
  if (work && (work.scheme !== latest?.scheme || work.pointId !== latest.pointId)) {
    latest = work;
    tell({ kind: "module", work });
  }
  counters.markModule(work !== undefined);
}

async function serve(): Promise<void> {
  const workers = hostServices(services, { modules: await loadModules(), resultsRoot, onModule }, isFirst);
  tell({ kind: "ready" });
  await runEffect(
    Effect.all(workers, { concurrency: "unbounded" }).pipe(
      Effect.provideService(Meter, (service, tally) => counters.add(service, tally)),
      Effect.provide([threadBus(port), logTo((entry) => tell({ kind: "log", entry }))]),
    ),
  );
}

serve().catch((error) => tell({ kind: "fatal", message: messageOf(error) }));
