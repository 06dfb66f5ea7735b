// Stands in for many workers: it answers every order with a recorded batch, through all the broker's queues.
// It runs as a process of its own, so that its time is not counted as the aggregator's.
import { Bus, type Delivery, jetStreamBus, type Queue } from "@chromacell/bus";
import { campaignFrom } from "@chromacell/campaign";
import {
  enrol,
  ORDERS,
  type Order,
  OrderMessage,
  patternsQueue,
  resultsQueue,
  SERVICES,
  TOPOLOGIES,
} from "@chromacell/protocol";
import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import * as Logger from "effect/Logger";
import * as LogLevel from "effect/LogLevel";
import { batchSize, guessCost } from "../services/aggregator/src/batch-size.ts";
import { type Recording, record, replay } from "./scale-out-replay.ts";

const RUNNERS = 100;
const AT_ONCE = 16;
const RECORDINGS = 8;

const [url, definition] = process.argv.slice(2);
const campaign = await campaignFrom(JSON.parse(definition));
const orders = new Map<number, Order>();
const recordings = new Map<number, Recording>();

/** The quickest of several, as the first ones run code that is not yet compiled. */
function recordWarm(order: Order): Recording {
  const all = Array.from({ length: RECORDINGS }, () => record(order, campaign));
  const [builderMs, runnerMs] = [
    Math.min(...all.map((one) => one.builderMs)),
    Math.min(...all.map((one) => one.runnerMs)),
  ];
  const { topologies, patterns } = all[0];
  const bytes = replay(all[0], order).reduce(
    (sum, body) => sum + body.length,
    topologies.length + patterns.length,
  );
  process.send?.({ builderMs, runnerMs, bytes, replicates: order.to - order.from });
  return all[0];
}

/** One for each size of batch. A run's first few are small, and only the full size is measured. */
function recordingFor(order: Order): Recording {
  const size = order.to - order.from;
  const names = order.schemes.map(({ name }) => name);
  const full = batchSize(order.setup, guessCost(order.setup, names), order.rowDrops > 0);
  const recording = recordings.get(size) ?? (size === full ? recordWarm(order) : record(order, campaign));
  recordings.set(size, recording);
  return recording;
}

const orderOf = ({ ticket }: Delivery): Order => orders.get(ticket.batch) as Order;

const program = Effect.gen(function* () {
  const bus = yield* Bus;
  const counts = {
    threads: RUNNERS,
    busy: 0,
    batches: 0,
    failures: 0,
    drops: 0,
    batchesPerSecond: 0,
    dropsPerSecond: 0,
  };
  yield* enrol(() => ({ modules: [], workers: SERVICES.map((service) => ({ service, ...counts })) }));
  const hop = (queue: Queue, answer: (delivery: Delivery) => [Queue, Uint8Array[]]) =>
    bus.consume(
      queue,
      (delivery) => {
        const [next, bodies] = answer(delivery);
        return Effect.forEach(bodies, (body) => bus.publish(next, delivery.ticket, body), { discard: true });
      },
      AT_ONCE,
    );
  const hops = [
    hop(ORDERS, ({ ticket, body }) => {
      const order = Either.getOrThrow(OrderMessage.decode(body));
      orders.set(ticket.batch, order);
      return [TOPOLOGIES, [recordingFor(order).topologies]];
    }),
    hop(TOPOLOGIES, (delivery) => [patternsQueue(), [recordingFor(orderOf(delivery)).patterns]]),
    hop(patternsQueue(), (delivery) => [
      resultsQueue(delivery.ticket.run),
      replay(recordingFor(orderOf(delivery)), orderOf(delivery)),
    ]),
  ];
  yield* Effect.all(hops, { concurrency: "unbounded" });
});

process.on("disconnect", () => process.exit());
// With rows the results' stream fills up, as it should, and the bus would say so.
const quiet = Logger.withMinimumLogLevel(LogLevel.Error);
await Effect.runPromise(
  program.pipe(Effect.scoped, Effect.provide(jetStreamBus({ url, ackWait: 120 })), quiet),
);
