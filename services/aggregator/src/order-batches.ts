import { Bus, type BusError } from "@chromacell/bus";
import { directQueue, ORDERS, OrderMessage } from "@chromacell/protocol";
import * as Effect from "effect/Effect";
import { type Lane, windowOf } from "./lane.ts";
import type { Flight, Run } from "./run.ts";

const CONCURRENT_ORDERS = 16;

export function sendOrders(run: Run, flights: readonly Flight[]): Effect.Effect<void, BusError, Bus> {
  const send = (flight: Flight): Effect.Effect<void, BusError, Bus> =>
    Effect.gen(function* () {
      const { lane, order, number } = flight;
      const queue = lane.route === "direct" ? directQueue(order.module) : ORDERS;
      yield* (yield* Bus).publish(queue, { run: run.id, batch: number }, OrderMessage.encode(order));
      flight.seenAt = performance.now();
    });
  if (flights.length === 1) return send(flights[0]);
  return Effect.forEach(flights, send, { concurrency: CONCURRENT_ORDERS, discard: true });
}

/** Orders what the ledger lacks, a window at a time. It ends when nothing is left to order or to wait for. */
export function orderBatches(run: Run): Effect.Effect<void, BusError, Bus> {
  const canOrder = (lane: Lane): boolean =>
    lane.isOpen && lane.inFlight < windowOf(lane, run.activeRuns) && !lane.backlog.isEmpty();
  const isOver = (): boolean =>
    run.flights.size + run.landed.size === 0 && !run.precision.isPending() && run.hasNothingToOrder();
  return Effect.gen(function* () {
    while (!isOver()) {
      const launched: Flight[] = [];
      // The lanes take turns, so that a small campaign reaches the runners of each.
      while (run.lanes.some(canOrder))
        for (const lane of run.lanes) {
          const flight = canOrder(lane) && run.launch(lane);
          if (flight) launched.push(flight);
        }
      run.changed.signal();
      yield* sendOrders(run, launched);
      yield* run.changed.until(() => run.lanes.some(canOrder) || isOver());
    }
  });
}
