import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { aggregate } from "@chromacell/aggregator";
import { firstToEnd, jetStreamBus } from "@chromacell/bus";
import { campaignFrom } from "@chromacell/campaign";
import { Store, storeLayer } from "@chromacell/store";
import * as Effect from "effect/Effect";
import * as Logger from "effect/Logger";
import * as LogLevel from "effect/LogLevel";
import { NatsServer } from "../test/support/nats-server.ts";
import { cpuMs } from "./scale-out-replay.ts";

const DROPS = 1000;

/** Processor time per batch of the default point, and how many runners one core of each part keeps busy. */
export interface ScaleOut {
  readonly replicatesPerBatch: number;
  /** Over all the broker's queues. */
  readonly bytesPerBatch: number;
  readonly runnerMs: number;
  /** Topologies and plans. */
  readonly builderMs: number;
  /** The whole process, DuckDB included. */
  readonly aggregatorMs: number;
  readonly brokerMs: number;
  readonly runnersPerBuilder: number;
  readonly runnersPerAggregator: number;
  readonly runnersPerBroker: number;
}

/** From Linux's /proc, in ticks of 10 ms; NaN elsewhere. */
function cpuMsOf(pid: number | undefined): number {
  if (process.platform !== "linux") return Number.NaN;
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

interface Mark {
  readonly time: number;
  readonly replicates: number;
  readonly aggregatorMs: number;
  readonly brokerMs: number;
}

/** Runs the real aggregator and store, and takes a mark at two commits: after a warm-up, and `seconds` later. */
async function markTwice(definition: object, server: NatsServer, seconds: number): Promise<[Mark, Mark]> {
  const campaign = await campaignFrom(definition);
  const marks: Mark[] = [];
  let replicates = 0;
  const program = Effect.gen(function* () {
    const store = yield* Store;
    const enough = yield* Effect.makeLatch();
    const mark = (): void => {
      const time = performance.now() / 1000;
      const wait = marks.length === 1 ? seconds / 2 : seconds;
      if (time >= (marks.at(-1)?.time ?? -Infinity) + wait)
        marks.push({ time, replicates, aggregatorMs: cpuMs(), brokerMs: cpuMsOf(server.pid) });
      if (marks.length === 3) enough.unsafeOpen();
    };
    const commit: typeof store.commit = (batches) =>
      Effect.map(store.commit(batches), () => {
        for (const batch of batches) replicates += batch.replicates.length;
        mark();
      });
    const run = aggregate(campaign, { spoolFolder: server.folder, runners: 1 });
    yield* firstToEnd(Effect.provideService(run, Store, { ...store, commit }), enough.await);
  });
  const layers = [
    storeLayer(join(server.folder, "bench.duckdb")),
    jetStreamBus({ url: server.url, ackWait: 120 }),
  ] as const;
  await Effect.runPromise(Effect.provide(program, layers).pipe(Logger.withMinimumLogLevel(LogLevel.None)));
  return [marks[1], marks[2]];
}

async function measure(users: 0 | "all", seconds: number): Promise<ScaleOut> {
  // More than will be reached, so that every batch has the full size.
  const definition = {
    name: "scale-out",
    trials: { replicates: 10_000_000, drops: DROPS },
    output: { users },
  };
  const server = await NatsServer.start();
  const workers = fork(
    new URL("./scale-out.thread.js", import.meta.url),
    [server.url, JSON.stringify(definition)],
    { execArgv: [] },
  );
  try {
    const died = once(workers, "exit").then(() => Promise.reject(new Error("The stand-in workers died.")));
    const both = Promise.all([once(workers, "message"), markTwice(definition, server, seconds)]);
    const [[{ builderMs, runnerMs, bytes, replicates }], [first, last]] = await Promise.race([both, died]);
    const batches = (last.replicates - first.replicates) / replicates;
    const aggregatorMs = (last.aggregatorMs - first.aggregatorMs) / batches;
    const brokerMs = (last.brokerMs - first.brokerMs) / batches;
    return {
      replicatesPerBatch: replicates,
      bytesPerBatch: bytes,
      runnerMs,
      builderMs,
      aggregatorMs,
      brokerMs,
      runnersPerBuilder: runnerMs / builderMs,
      runnersPerAggregator: runnerMs / aggregatorMs,
      runnersPerBroker: runnerMs / brokerMs,
    };
  } finally {
    workers.kill("SIGKILL");
    await server.stop();
  }
}

/** The aggregator's and the broker's cost per batch, at 1,000 drops per replicate, with replayed batches for runners. */
export async function benchScaleOut(seconds = 10): Promise<{ withoutRows: ScaleOut; withRows: ScaleOut }> {
  return { withoutRows: await measure(0, seconds), withRows: await measure("all", seconds) };
}
