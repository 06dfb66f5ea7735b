import { Broker, type Bus, type BusError, every, firstToEnd } from "@chromacell/bus";
import type { Campaign } from "@chromacell/campaign";
import { enrol, type RunReport } from "@chromacell/protocol";
import { Store, type StoreError } from "@chromacell/store";
import * as Effect from "effect/Effect";
import { Committer } from "./committer.ts";
import { orderBatches } from "./order-batches.ts";
import { receiveResults } from "./receive-results.ts";
import { recoverLost } from "./recover-lost.ts";
import { Run } from "./run.ts";
import type { Outcome, Progress } from "./types.ts";
import { watchStore } from "./watch-store.ts";
import { watchWorkers } from "./watch-workers.ts";

const PROGRESS_EVERY_MS = 250;
const CHECK_PLACE_EVERY_MS = 2000;

export interface AggregateOptions {
  /** The run's own trial runners, to count on until the first roll call. */
  readonly runners: number;
  /** Called a few times a second while there is work, and once at its end. */
  readonly onProgress?: (progress: Progress) => void;
}

function reportOf(run: Run): RunReport {
  const { doneDrops, plannedDrops, dropsPerSecond } = run.progress();
  const { id, campaign, flights, failedBatches, waitingFor } = run;
  return {
    id,
    campaign: campaign.name,
    doneDrops,
    plannedDrops,
    dropsPerSecond,
    inFlight: flights.size,
    failedBatches,
    waitingFor,
  };
}

function runBatches(
  run: Run,
  options: AggregateOptions,
): Effect.Effect<void, BusError | StoreError, Bus | Broker | Store> {
  const report = (): void => options.onProgress?.(run.progress());
  const committer = new Committer(run);
  return Effect.gen(function* () {
    const store = yield* Store;
    yield* store.leaveCoresTo(options.runners);
    const folder = yield* store.openStaging(run.id);
    const storage = { name: store.name, folder, relayedBytes: 0 };
    yield* (yield* Broker).openRun(run.id);
    yield* enrol(() => ({ workers: [], modules: [], run: reportOf(run) }));
    yield* Effect.addFinalizer(() =>
      Effect.sync(() => {
        for (const flight of [...run.flights.values(), ...run.landed]) run.retire(flight);
      }),
    );
    const background = Effect.all(
      [
        receiveResults(run, committer, storage),
        committer.loop(),
        recoverLost(run),
        watchWorkers(run),
        watchStore(committer, run.isFolder, () => storage.relayedBytes),
        Effect.forever(Effect.delay(store.checkPlace, CHECK_PLACE_EVERY_MS)),
        every(PROGRESS_EVERY_MS, report),
      ],
      { concurrency: "unbounded" },
    );
    // A write that fails may only be the first sign that the results have gone, or are another run's.
    yield* Effect.tapError(firstToEnd(orderBatches(run), background), () => store.checkPlace);
    report();
  }).pipe(Effect.scoped);
}

/**
 * Brings a result file or folder up to a campaign. It orders what the ledger lacks, with a bounded number of batches in
 * flight: that one rule gives back-pressure, resume and extension.
 */
export function aggregate(
  campaign: Campaign,
  options: AggregateOptions,
): Effect.Effect<Outcome, BusError | StoreError, Bus | Broker | Store> {
  return Effect.gen(function* () {
    const store = yield* Store;
    const ledger = yield* store.register(campaign);
    for (const warning of ledger.warnings) yield* Effect.logWarning(warning);
    const run = new Run(campaign, ledger, store.folder, options.runners);
    const { tracker } = run;
    yield* run.review();
    const before = tracker.planned - tracker.left;
    if (tracker.left > 0) yield* runBatches(run, options);
    return { drops: Math.max(0, tracker.planned - tracker.left - before), failures: run.failures() };
  });
}
