import { Bus, type BusError } from "@chromacell/bus";
import { ORDERS, OrderMessage } from "@chromacell/protocol";
import * as Effect from "effect/Effect";
import type { Flight, Run } from "./run.ts";

/** Batches in flight for each runner: one at work, and two on their way through the other services. */
const DEPTH = 3;
const SPARE = 4;
const LONG_BATCH_SECONDS = 4;
const CONCURRENT_ORDERS = 16;

/**
 * How many batches a run keeps in flight. The queues are first come, first served, so runs with equal windows
 * get equal shares. Long batches would crowd out a rival's short ones, so they are never queued ahead.
 */
export function windowOf(runners: number, rivals: number, batchSeconds: number): number {
  if (rivals > 1 && batchSeconds > LONG_BATCH_SECONDS) return Math.max(1, Math.ceil(runners / rivals));
  return Math.ceil((DEPTH * runners) / rivals) + SPARE;
}

export function sendOrders(run: Run, flights: readonly Flight[]): Effect.Effect<void, BusError, Bus> {
  const send = (flight: Flight): Effect.Effect<void, BusError, Bus> =>
    Effect.gen(function* () {
      const ticket = { run: run.id, batch: flight.number };
      yield* (yield* Bus).publish(ORDERS, ticket, OrderMessage.encode(flight.batch.order));
      flight.seenAt = performance.now();
    });
  if (flights.length === 1) return send(flights[0]);
  return Effect.forEach(flights, send, { concurrency: CONCURRENT_ORDERS, discard: true });
}

/** Orders what the ledger lacks, a window at a time. It ends when nothing is left to order or to wait for. */
export function orderBatches(run: Run): Effect.Effect<void, BusError, Bus> {
  let batchSeconds = 0;
  const canOrder = (): boolean =>
    !run.isDry && run.flights.size < windowOf(run.runners, run.rivals, batchSeconds);
  const isOver = (): boolean => run.isDry && run.flights.size + run.landed.size === 0;
  return Effect.gen(function* () {
    while (!isOver()) {
      const launched: Flight[] = [];
      while (canOrder()) {
        const batch = run.backlog.take(run.runners);
        run.isDry = !batch;
        if (!batch) break;
        batchSeconds = batch.seconds;
        launched.push(run.launch(batch));
      }
      run.changed.signal();
      yield* sendOrders(run, launched);
      yield* run.changed.until(() => canOrder() || isOver());
    }
  });
}
