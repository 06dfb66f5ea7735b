import type { Consumer, JsMsg } from "@nats-io/jetstream";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import type { Bus, BusError, Delivery, Queue } from "../bus.ts";
import { consumeInSlots } from "../consume-in-slots.ts";
import { chunksOf, deleteChunks, readChunks } from "./chunks.ts";
import type { Link } from "./link.ts";
import { ensureQueue } from "./provision.ts";
import { RequestFailure, request } from "./request.ts";
import { parseSubject } from "./subjects.ts";

/** The server drops a client for which it has more than 64 MB to send. */
const MAX_PULL = 24;

/** One pull, for no more messages than there are free slots: a busy worker must not sit on others' work. */
function pull(
  link: Link,
  consumer: Consumer,
  count: number,
  take: (message: JsMsg) => void,
): Effect.Effect<void, RequestFailure> {
  return Effect.acquireUseRelease(
    request(() => consumer.fetch({ max_messages: count, expires: link.patienceMs, bind: true })),
    (messages) =>
      request(async () => {
        for await (const message of messages) take(message);
      }).pipe(
        Effect.timeoutFail({
          duration: link.patienceMs + 1000,
          onTimeout: () => new RequestFailure({ message: "no answer to a pull" }),
        }),
      ),
    (messages) => Effect.sync(() => messages.stop()),
  );
}

/** Tells the broker something about a message. If that is lost with the connection, the message comes again. */
function tell(link: Link, say: () => void): void {
  if (!link.nats.isClosed()) say();
}

function handleMessage<E>(
  link: Link,
  { stage }: Queue,
  message: JsMsg,
  handle: (delivery: Delivery) => Effect.Effect<void, E>,
): Effect.Effect<readonly number[], E | BusError> {
  return Effect.gen(function* () {
    const address = parseSubject(message.subject);
    const ticket = address && { run: address.run, batch: address.batch };
    const chunks = chunksOf(message);
    const body =
      ticket && chunks.length > 0
        ? yield* link.retry(readChunks(link, stage, ticket, chunks), Effect.void)
        : message.data;
    if (!ticket || !body) {
      const fault = ticket ? "some of its chunks are gone" : "its subject names no batch";
      yield* Effect.logWarning(`Dropped a message on ${message.subject}: ${fault}.`);
      return [];
    }
    yield* handle({ ticket, body, count: message.info.deliveryCount });
    return chunks;
  });
}

export function consumer(link: Link): Bus["Type"]["consume"] {
  return <E>(queue: Queue, handle: (delivery: Delivery) => Effect.Effect<void, E>, concurrency = 1) =>
    Effect.gen(function* () {
      const provision = ensureQueue(link, queue);
      const info = yield* link.retry(provision, Effect.void);
      const source = link.client.consumers.getConsumerFromInfo(info);
      // The broker refuses a pull that is larger than its max_request_batch.
      const mostPulled = Math.min(MAX_PULL, info.config.max_batch || MAX_PULL);
      const held = new Set<JsMsg>();
      // Whoever created the queue chose its ack wait.
      const renewEveryMs = Math.min(link.ackWaitMs, (info.config.ack_wait ?? Infinity) / 1e6) / 4;
      const renew = Effect.sync(() => {
        for (const message of held) tell(link, () => message.working());
      });
      yield* Effect.forkScoped(Effect.forever(Effect.delay(renew, renewEveryMs)));

      const job = (message: JsMsg): Effect.Effect<void, E | BusError> => {
        held.add(message);
        return Effect.interruptible(handleMessage(link, queue, message, handle)).pipe(
          Effect.onExit((exit) =>
            Effect.sync(() => {
              held.delete(message);
              tell(link, () => (Exit.isSuccess(exit) ? message.ack() : message.nak()));
            }),
          ),
          Effect.flatMap((chunks) => Effect.interruptible(deleteChunks(link, queue.stage, chunks))),
        );
      };
      return yield* consumeInSlots<E | BusError, BusError>(concurrency, (free, start) =>
        link.retry(
          Effect.suspend(() =>
            pull(link, source, Math.max(1, Math.min(mostPulled, free, concurrency - held.size)), (message) =>
              start(job(message)),
            ),
          ),
          provision,
        ),
      );
    }).pipe(Effect.scoped);
}
