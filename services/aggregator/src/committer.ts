import { type BatchResult, Store, type StoreError } from "@chromacell/store";
import * as Effect from "effect/Effect";
import type { Assembly } from "./assembly.ts";
import { type Flight, pointsOf, type Run } from "./run.ts";

// A transaction costs some milliseconds whatever it holds, so a batch waits this long for others to join it.
const LINGER_MS = 1000;
const FOLDER_GROUP_BATCHES = 256;
/** A result file copies its batches' rows, so its transactions are bounded by their size too. */
const FILE_GROUP_BATCHES = 32;
const GROUP_BYTES = 48 * 2 ** 20;

interface Arrival {
  readonly flight: Flight;
  readonly assembly: Assembly;
  readonly result: BatchResult;
  readonly stored: Effect.Latch;
}

/** Stores whole batches, many to a transaction. */
export class Committer {
  /** How long results have had to wait on the bus, because the store was behind. */
  behindMs = 0;
  /** The most batches in one transaction. */
  readonly groupBatches: number;
  private waiting: Arrival[] = [];
  private waitingBytes = 0;
  private fullSince?: number;

  constructor(private readonly run: Run) {
    this.groupBatches = run.isFolder ? FOLDER_GROUP_BATCHES : FILE_GROUP_BATCHES;
  }

  /** While one group is written the next fills up. After that, results stay on the bus. */
  hasRoom(): boolean {
    return this.waitingBytes < GROUP_BYTES && this.waiting.length < this.groupBatches;
  }

  /** Queues a batch. The effect ends when its transaction has ended. The caller must signal `run.changed`. */
  submit(flight: Flight, assembly: Assembly, result: BatchResult): Effect.Effect<void> {
    const stored = Effect.unsafeMakeLatch();
    this.waiting.push({ flight, assembly, result, stored });
    if (!this.run.isFolder) for (const { bytes } of result.tables.files) this.waitingBytes += bytes;
    if (!this.hasRoom()) this.fullSince ??= performance.now();
    return stored.await;
  }

  loop(): Effect.Effect<never, StoreError, Store> {
    const { run } = this;
    const isDue = (): boolean =>
      !this.hasRoom() || run.precision.isPending() || (run.flights.size === 0 && run.hasNothingToOrder());
    return Effect.gen(this, function* () {
      yield* run.changed.until(() => this.waiting.length > 0 || run.precision.isPending());
      yield* Effect.timeoutOption(run.changed.until(isDue), LINGER_MS);
      const group = this.takeGroup();
      if (group.length > 0) yield* this.commit(group);
      for (const point of new Set(group.flatMap(({ flight }) => pointsOf(flight.batch))))
        run.tracker.recount(point);
      for (const { stored } of group) stored.unsafeOpen();
      for (const { flight } of group) run.retire(flight);
      if (run.precision.isPending()) yield* run.review();
    }).pipe(Effect.forever);
  }

  private takeGroup(): Arrival[] {
    const group = this.waiting;
    this.behindMs += performance.now() - (this.fullSince ?? performance.now());
    [this.waiting, this.waitingBytes, this.fullSince] = [[], 0, undefined];
    this.run.changed.signal();
    return group;
  }

  /** One bad result rolls back its whole group, whose batches then go one by one. */
  private commit(group: readonly Arrival[]): Effect.Effect<void, StoreError, Store> {
    return Effect.flatMap(Store, (store) => store.commit(group.map(({ result }) => result))).pipe(
      Effect.tap(() => {
        if (this.run.isFolder) for (const { assembly } of group) assembly.markStored();
      }),
      Effect.catchIf(
        ({ fault }) => fault === "bad-result",
        ({ message }) =>
          group.length === 1
            ? this.run.fail(group[0].flight, message, true)
            : Effect.forEach(group, (arrival) => this.commit([arrival]), { discard: true }),
      ),
    );
  }
}
