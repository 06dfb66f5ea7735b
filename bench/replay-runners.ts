// Stands in for many runners. Each takes real orders, waits as long as a real runner would work, and answers with
// a recorded batch. It is a process of its own, so that its time is not counted as the aggregator's.
import { Bus, type Delivery, jetStreamBus } from "@chromacell/bus";
import {
  directQueue,
  enrol,
  ORDERS,
  OrderMessage,
  ResultMessage,
  replicatesIn,
  resultsQueue,
  SERVICES,
  TOPOLOGIES,
} from "@chromacell/protocol";
import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import { recordForFolder } from "./recordings.ts";

const THREADS_PER_PROCESS = 8;

const [url, runnerCount, root, folder] = process.argv.slice(2);
const runners = Number(runnerCount);
// It is recorded before anything else runs here, so that its CPU time is a runner's alone.
const recording = await recordForFolder(root, folder);

function answer({ ticket, body }: Delivery): Effect.Effect<void, unknown, Bus> {
  return Effect.gen(function* () {
    const order = Either.getOrThrow(OrderMessage.decode(body));
    // Real runners drift apart, and so do not all answer at once.
    yield* Effect.sleep(1000 * replicatesIn(order.pieces) * recording.secondsEach * (0.5 + Math.random()));
    for (const message of recording.answer(order, ticket.run))
      yield* (yield* Bus).publish(resultsQueue(ticket.run), ticket, ResultMessage.encode(message));
  });
}

const program = Effect.gen(function* () {
  const bus = yield* Bus;
  const counts = { busy: 0, batches: 0, failures: 0, drops: 0, batchesPerSecond: 0, dropsPerSecond: 0 };
  const workers = SERVICES.map((service) => ({ service, threads: THREADS_PER_PROCESS, ...counts }));
  for (let threads = 0; threads < runners; threads += THREADS_PER_PROCESS)
    yield* enrol(() => ({ modules: [], workers }));
  const loops = Array.from({ length: runners }, (_, thread) => [
    bus.consume(directQueue(), (delivery) => Effect.provideService(answer(delivery), Bus, bus)),
    // A real process also waits on the queues for runners that are deployed apart, which costs the broker too.
    ...(thread % THREADS_PER_PROCESS === 0 ? [ORDERS, TOPOLOGIES] : []).map((queue) =>
      bus.consume(queue, () => Effect.void),
    ),
  ]);
  process.send?.(recording.secondsEach);
  yield* Effect.all(loops.flat(), { concurrency: "unbounded" });
});

process.on("disconnect", () => process.exit());
await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(jetStreamBus({ url }))));
