import { Bus, type BusError, type Ticket } from "@chromacell/bus";
import {
  Meter,
  type Order,
  PatternsMessage,
  patternsQueue,
  type Result,
  ResultMessage,
  resultsQueue,
  type Worker,
  work,
} from "@chromacell/protocol";
import { builtInSchemes, type Scheme } from "@chromacell/radio";
import * as Effect from "effect/Effect";
import { runBatch } from "./run-batch.ts";

export { runBatch };

/** The thread's other services get a turn this often. */
const SLICE_MS = 25;
const PROGRESS_EVERY_MS = 1000;

/** Users' modules that this runner loaded itself, by the hash of their code. */
export type Modules = ReadonlyMap<string, Scheme>;

export function schemesOf({ schemes, module }: Order, modules: Modules): Scheme[] {
  return schemes.map(({ name }) => {
    const scheme = module ? modules.get(module) : builtInSchemes.get(name);
    if (scheme?.name !== name) throw new Error(`A trial runner does not have the scheme "${name}".`);
    return scheme;
  });
}

const turnOfTheEventLoop = Effect.async<void>((resume) => {
  setImmediate(() => resume(Effect.void));
});

function sendResults(results: Iterable<Result>, ticket: Ticket): Effect.Effect<void, BusError, Bus | Meter> {
  return Effect.gen(function* () {
    const bus = yield* Bus;
    const meter = yield* Meter;
    let paused = performance.now();
    let reported = paused;
    let [drops, metered] = [0, 0];
    for (const result of results) {
      const now = performance.now();
      if (result.kind === "progress") drops = result.drops;
      if (result.kind !== "progress" || now - reported > PROGRESS_EVERY_MS) {
        meter("trial-runner", { drops: drops - metered });
        metered = drops;
        if (result.kind === "progress") reported = now;
        yield* bus.publish(resultsQueue(ticket.run), ticket, ResultMessage.encode(result));
      } else if (now - paused > SLICE_MS) {
        yield* turnOfTheEventLoop;
        paused = performance.now();
      }
    }
  });
}

/** Turns patterns into results, for the built-in schemes and for its own modules. */
export function trialRunner(modules: Modules): Worker {
  return Effect.gen(function* () {
    // A thread has one kernel, so its lanes take turns.
    const kernel = yield* Effect.makeSemaphore(1);
    const lane = (module?: string): Worker =>
      work("trial-runner", patternsQueue(module), PatternsMessage, (message, ticket) =>
        kernel.withPermits(1)(sendResults(runBatch(message, schemesOf(message.order, modules)), ticket)),
      );
    const [never] = yield* Effect.all([undefined, ...modules.keys()].map(lane), { concurrency: "unbounded" });
    return never;
  });
}
