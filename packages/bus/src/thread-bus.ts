import type { MessagePort } from "node:worker_threads";
import * as Effect from "effect/Effect";
import * as FiberMap from "effect/FiberMap";
import * as Layer from "effect/Layer";
import type * as Scope from "effect/Scope";
import { Bus, BusError, type Delivery, type Queue, type Ticket } from "./bus.ts";
import { consumeInSlots } from "./consume-in-slots.ts";

type Call =
  | { readonly kind: "publish"; readonly queue: Queue; readonly ticket: Ticket; readonly body: Uint8Array }
  | { readonly kind: "consume"; readonly queue: Queue; readonly concurrency: number };

/** From a thread. `id` names its call, or for `handled` the delivery. */
type Request = { readonly id: number } & (Call | { readonly kind: "cancel" | "handled" });

/** To a thread, about its call `id`. */
type Reply = { readonly id: number } & (
  | { readonly kind: "ended"; readonly error?: string }
  | { readonly kind: "delivery"; readonly serial: number; readonly delivery: Delivery }
);

function listen<Message>(
  port: MessagePort,
  on: (message: Message) => void,
): Effect.Effect<void, never, Scope.Scope> {
  return Effect.acquireRelease(
    Effect.sync(() => port.on("message", on)),
    () => Effect.sync(() => port.close()),
  );
}

/**
 * Lends this thread's bus to the `threadBus` at the other end of a port. Closing the scope hands back what
 * that thread holds. Leases are renewed from here, so the thread may compute for as long as it likes.
 */
export function shareBus(port: MessagePort): Effect.Effect<void, never, Bus | Scope.Scope> {
  return Effect.gen(function* () {
    const bus = yield* Bus;
    const calls = yield* FiberMap.make<number>();
    const fork = yield* FiberMap.runtime(calls)<never>();
    const reply = (message: Reply, transfer: ArrayBuffer[] = []): void => port.postMessage(message, transfer);
    const handling = new Map<number, () => void>();
    let serials = 0;

    // The body must outlive a thread that dies, so a copy is transferred. That costs half of what cloning does.
    const deliver = (id: number, { ticket, count, body: held }: Delivery): Effect.Effect<void> =>
      Effect.async((resume) => {
        const serial = serials++;
        handling.set(serial, () => resume(Effect.void));
        const body = new Uint8Array(held);
        reply({ id, kind: "delivery", serial, delivery: { ticket, count, body } }, [body.buffer]);
        return Effect.sync(() => handling.delete(serial));
      });
    const perform = (id: number, call: Call): Effect.Effect<void> =>
      Effect.match(
        call.kind === "publish"
          ? bus.publish(call.queue, call.ticket, call.body)
          : bus.consume(call.queue, (delivery) => deliver(id, delivery), call.concurrency),
        {
          onSuccess: () => reply({ id, kind: "ended" }),
          onFailure: ({ message }) => reply({ id, kind: "ended", error: message }),
        },
      ).pipe(
        // The thread would otherwise wait for ever.
        Effect.catchAllDefect((defect) =>
          Effect.sync(() => reply({ id, kind: "ended", error: String(defect) })),
        ),
      );

    yield* listen<Request>(port, (request) => {
      if (request.kind === "publish" || request.kind === "consume") {
        fork(request.id, perform(request.id, request));
      } else if (request.kind === "cancel") {
        // A fiber forked under a key interrupts the one that had it.
        fork(request.id, Effect.void);
      } else {
        handling.get(request.id)?.();
        handling.delete(request.id);
      }
    });
  });
}

/** The bus of a worker thread: the one that `shareBus` lends at the other end of the port. */
export function threadBus(port: MessagePort): Layer.Layer<Bus> {
  return Layer.scoped(
    Bus,
    Effect.gen(function* () {
      const listeners = new Map<number, (reply: Reply) => void>();
      // Bodies are cloned, not transferred: after one buffer is detached, V8 checks for that at every typed array access.
      const request = (message: Request): void => port.postMessage(message);
      let ids = 0;
      yield* listen<Reply>(port, (reply) => listeners.get(reply.id)?.(reply));

      const call = (what: Call, onDelivery?: (serial: number, delivery: Delivery) => void) =>
        Effect.async<void, BusError>((resume) => {
          const id = ids++;
          listeners.set(id, (reply) => {
            if (reply.kind === "delivery") return onDelivery?.(reply.serial, reply.delivery);
            listeners.delete(id);
            resume(reply.error === undefined ? Effect.void : new BusError({ message: reply.error }));
          });
          request({ id, ...what });
          return Effect.sync(() => {
            listeners.delete(id);
            request({ id, kind: "cancel" });
          });
        });

      return {
        publish: (queue, ticket, body) => call({ kind: "publish", queue, ticket, body }),
        consume: <E>(queue: Queue, handle: (delivery: Delivery) => Effect.Effect<void, E>, concurrency = 1) =>
          // `shareBus` limits the concurrency at its end, so this one fetch lasts for ever.
          consumeInSlots<E, BusError>(concurrency, (_, start) =>
            call({ kind: "consume", queue, concurrency }, (serial, delivery) =>
              start(
                Effect.interruptible(Effect.suspend(() => handle(delivery))).pipe(
                  Effect.map(() => request({ id: serial, kind: "handled" })),
                ),
              ),
            ),
          ),
      };
    }),
  );
}
