import { Bus, type BusError, type Delivery, type Queue, type Ticket } from "@chromacell/bus";
import { InputError, messageOf } from "@chromacell/text";
import * as Cause from "effect/Cause";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import type { Codec } from "./codec.ts";
import { ResultMessage } from "./messages.ts";
import { resultsQueue } from "./queues.ts";
import type { Service } from "./services.ts";

/** A message that has come this often is taken to kill whoever handles it. */
const MAX_DELIVERIES = 4;

/** Amounts to add to a service's counts. */
export interface Tally {
  readonly busy?: number;
  readonly batches?: number;
  readonly failures?: number;
  readonly drops?: number;
}

/** Where a worker reports what it does, for `status` and the metrics. */
export class Meter extends Context.Tag("Meter")<Meter, (service: Service, tally: Tally) => void>() {}

/** What a service does with a batch. */
export type Handler<A> = (message: A, ticket: Ticket) => Effect.Effect<void, BusError, Bus | Meter>;

export type Worker = Effect.Effect<never, BusError, Bus | Meter>;

/**
 * The loop of a stateless service. A message that is malformed, or whose handling fails, is reported to its run
 * and acknowledged: whether to try again is the aggregator's decision.
 */
export function work<A>(service: Service, queue: Queue, codec: Codec<A>, handle: Handler<A>): Worker {
  return Effect.gen(function* () {
    const context = yield* Effect.context<Bus | Meter>();
    const bus = yield* Bus;
    const meter = yield* Meter;

    const report = (ticket: Ticket, cause: string, retry: boolean): Effect.Effect<void, BusError> => {
      meter(service, { failures: 1 });
      const failed = ResultMessage.encode({ kind: "failed", cause: cause.slice(0, 2000), retry });
      return bus.publish(resultsQueue(ticket.run), ticket, failed);
    };
    const attempt = ({ ticket, body, count }: Delivery): Effect.Effect<void, BusError, Bus | Meter> => {
      if (count > MAX_DELIVERIES)
        // The message blames no service, because a thread hosts several and any of them may have killed it.
        return report(ticket, `${MAX_DELIVERIES} workers in a row died or stopped while they held it.`, true);
      const message = codec.decode(body);
      if (Either.isLeft(message))
        return Effect.andThen(
          Effect.logWarning(`Dropped a malformed message from the ${queue.stage} queue: ${message.left}.`),
          report(ticket, `A ${service} could not read its message: ${message.left}.`, true),
        );
      return Effect.suspend(() => handle(message.right, ticket)).pipe(
        Effect.map(() => meter(service, { batches: 1 })),
        Effect.catchAllCause((cause) => {
          const error = Cause.squash(cause);
          return Effect.logDebug(
            `Batch ${ticket.batch} of run ${ticket.run} failed: ${messageOf(error)}`,
          ).pipe(Effect.andThen(report(ticket, messageOf(error), !(error instanceof InputError))));
        }),
      );
    };

    return yield* bus.consume(queue, (delivery) => {
      meter(service, { busy: 1 });
      return attempt(delivery).pipe(
        Effect.ensuring(Effect.sync(() => meter(service, { busy: -1 }))),
        Effect.provide(context),
      );
    });
  });
}
