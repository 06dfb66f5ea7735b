import { type BatchResult, Store, type StoreError } from "@chromacell/store";
import * as Effect from "effect/Effect";
import type { Flight, Run } from "./run.ts";

// A transaction costs some milliseconds whatever it holds, so batches wait a little for company.
const LINGER_MS = 1000;
export const GROUP_BATCHES = 128;
const GROUP_BYTES = 24 * 2 ** 20;

interface Arrival {
  readonly flight: Flight;
  readonly result: BatchResult;
  readonly bytes: number;
  readonly stored: Effect.Latch;
}

/** Stores whole batches, many to a transaction. */
export class Committer {
  private waiting: Arrival[] = [];
  private waitingBytes = 0;

  constructor(private readonly run: Run) {}

  /** While one group is written the next fills up. After that, results stay on the bus. */
  hasRoom(): boolean {
    return this.waitingBytes < GROUP_BYTES;
  }

  /** Frees the batch's place in the window at once. The effect ends when its transaction has. */
  submit(flight: Flight, result: BatchResult, bytes: number): Effect.Effect<void> {
    const stored = Effect.unsafeMakeLatch();
    this.waiting.push({ flight, result, bytes, stored });
    this.waitingBytes += bytes;
    this.run.landed.add(flight);
    this.run.flights.delete(flight.number);
    this.run.changed.signal();
    return stored.await;
  }

  loop(): Effect.Effect<never, StoreError, Store> {
    const { run } = this;
    const isDue = (): boolean =>
      this.waiting.length >= GROUP_BATCHES || !this.hasRoom() || (run.isDry && run.flights.size === 0);
    return Effect.gen(this, function* () {
      yield* run.changed.until(() => this.waiting.length > 0);
      yield* Effect.timeoutOption(run.changed.until(isDue), LINGER_MS);
      const group = this.waiting;
      [this.waiting, this.waitingBytes] = [[], 0];
      run.changed.signal();
      yield* this.commit(group);
      const points = [...new Set(group.map(({ flight }) => flight.batch.point))];
      yield* run.precision.review(points);
      for (const point of points) run.tracker.recount(point);
      for (const { stored } of group) stored.unsafeOpen();
      for (const { flight } of group) run.retire(flight);
    }).pipe(Effect.forever);
  }

  /** One bad result rolls back its whole group, whose batches then go one by one. */
  private commit(group: readonly Arrival[]): Effect.Effect<void, StoreError, Store> {
    return Effect.flatMap(Store, (store) => store.commit(group.map(({ result }) => result))).pipe(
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
