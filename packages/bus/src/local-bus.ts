import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Layer from "effect/Layer";
import { Broker, Bus, type Delivery, type Queue, type QueueDepth } from "./bus.ts";
import { Condition } from "./condition.ts";
import { consumeInSlots } from "./consume-in-slots.ts";

/** A publisher waits while its queue holds more than this. */
const MAX_WAITING_BYTES = 32 * 2 ** 20;

class MemoryQueue {
  readonly inProgress = new Set<Delivery>();
  waiting: Delivery[] = [];
  private readonly changed = new Condition();

  constructor(readonly name: Queue) {}

  offer(delivery: Delivery): Effect.Effect<void> {
    const hasRoom = (): boolean =>
      this.waiting.reduce((bytes, { body }) => bytes + body.length, 0) < MAX_WAITING_BYTES;
    return this.changed.when(hasRoom, () => {
      this.waiting.push(delivery);
      this.changed.signal();
    });
  }

  consume<E>(handle: (delivery: Delivery) => Effect.Effect<void, E>, slots: number): Effect.Effect<never, E> {
    const job = (delivery: Delivery): Effect.Effect<void, E> =>
      Effect.interruptible(Effect.suspend(() => handle(delivery))).pipe(
        Effect.onExit((exit) => Effect.sync(() => this.settle(delivery, Exit.isSuccess(exit)))),
      );
    return consumeInSlots<E, never>(slots, (free, start) =>
      Effect.map(
        this.changed.until(() => this.waiting.length > 0),
        () => {
          for (const delivery of this.waiting.splice(0, free)) {
            this.inProgress.add(delivery);
            start(job(delivery));
          }
          this.changed.signal();
        },
      ),
    );
  }

  forget(run: string): void {
    this.waiting = this.waiting.filter(({ ticket }) => ticket.run !== run);
    this.changed.signal();
  }

  private settle(delivery: Delivery, handled: boolean): void {
    this.inProgress.delete(delivery);
    if (handled) return;
    this.waiting.unshift({ ...delivery, count: delivery.count + 1 });
    this.changed.signal();
  }
}

function memoryBroker(queues: ReadonlyMap<string, MemoryQueue>): Broker["Type"] {
  const members = new Set<() => string>();
  const depthOf = ({ name, waiting, inProgress }: MemoryQueue): QueueDepth => ({
    ...name,
    waiting: waiting.length,
    inProgress: inProgress.size,
  });
  return {
    openRun: (run) =>
      Effect.addFinalizer(() =>
        Effect.sync(() => {
          for (const queue of queues.values()) queue.forget(run);
        }),
      ),
    held: (run) =>
      Effect.sync(() => {
        const all = [...queues.values()].flatMap((queue) => [...queue.waiting, ...queue.inProgress]);
        return new Set(all.filter(({ ticket }) => ticket.run === run).map(({ ticket }) => ticket.batch));
      }),
    depths: Effect.sync(() => [...queues.values()].map(depthOf)),
    answer: (describe) =>
      Effect.acquireRelease(
        Effect.sync(() => members.add(describe)),
        () => Effect.sync(() => members.delete(describe)),
      ),
    rollCall: Effect.sync(() => [...members].map((describe) => describe())),
    isConnected: () => true,
  };
}

/** Queues in this thread's memory. Worker threads reach them through `shareBus` and `threadBus`. */
export const localBus: Layer.Layer<Bus | Broker> = Layer.syncContext(() => {
  const queues = new Map<string, MemoryQueue>();
  const open = (name: Queue): MemoryQueue => {
    const key = `${name.stage}.${name.lane}`;
    const queue = queues.get(key) ?? new MemoryQueue(name);
    queues.set(key, queue);
    return queue;
  };
  const bus: Bus["Type"] = {
    publish: (queue, ticket, body) => open(queue).offer({ ticket, body, count: 1 }),
    consume: (queue, handle, concurrency = 1) => open(queue).consume(handle, concurrency),
  };
  return Context.make(Bus, bus).pipe(Context.add(Broker, memoryBroker(queues)));
});
