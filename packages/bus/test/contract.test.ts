import { randomBytes } from "node:crypto";
import { MessageChannel } from "node:worker_threads";
import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import * as Layer from "effect/Layer";
import * as Inbox from "effect/Queue";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWithBroker, startBroker } from "../../../test/support/broker.ts";
import { Broker, Bus, jetStreamBus, localBus, shareBus, threadBus } from "../src/index.ts";

/** The bus as a worker thread sees it, and the broker as its parent does. */
function throughPort(layer) {
  const lent = Effect.gen(function* () {
    const { port1, port2 } = new MessageChannel();
    yield* shareBus(port1);
    return threadBus(port2);
  });
  return Layer.provideMerge(Layer.unwrapScoped(lent), layer);
}

const bytes = (text) => new TextEncoder().encode(text);
const text = ({ body }) => new TextDecoder().decode(body);

/** Consumes into an inbox, and then runs `after`. */
const collect = (bus, queue, after = Effect.void, concurrency = 1) =>
  Effect.gen(function* () {
    const inbox = yield* Inbox.unbounded();
    const handle = (delivery) => Effect.andThen(Inbox.offer(inbox, delivery), after);
    const fiber = yield* Effect.forkScoped(bus.consume(queue, handle, concurrency));
    const take = (count) => Effect.replicateEffect(Inbox.take(inbox), count);
    return { fiber, take, size: Effect.sync(() => Math.max(0, inbox.unsafeSize().value)) };
  });

const eventually = (effect, test) => Effect.repeat(Effect.delay(effect, 10), { until: test });

function contract(layer) {
  const holds = (title, body) =>
    it(title, () => {
      const run = randomBytes(4).toString("hex");
      const queue = { stage: "patterns", lane: `lane-${run}` };
      return Effect.gen(function* () {
        const [bus, broker] = [yield* Bus, yield* Broker];
        yield* broker.openRun(run);
        const send = (batch, body = bytes(`m${batch}`), to = queue) => bus.publish(to, { run, batch }, body);
        yield* body({ bus, broker, run, queue, send });
      }).pipe(Effect.scoped, Effect.provide(layer()), Effect.timeout("30 seconds"), Effect.runPromise);
    });

  holds(
    "delivers what was sent before any consumer came, in order, with its ticket",
    function* ({ bus, run, queue, send }) {
      for (const batch of [0, 1, 2]) yield* send(batch);
      const deliveries = yield* (yield* collect(bus, queue)).take(3);
      expect(deliveries.map(text)).toEqual(["m0", "m1", "m2"]);
      expect(deliveries[2]).toMatchObject({ ticket: { run, batch: 2 }, count: 1 });
    },
  );

  holds("gives a busy consumer nothing more, so that an idle one gets it", function* ({ bus, queue, send }) {
    for (const batch of [0, 1, 2, 3]) yield* send(batch);
    const busy = yield* collect(bus, queue, Effect.never);
    expect((yield* busy.take(1)).map(text)).toEqual(["m0"]);
    expect((yield* (yield* collect(bus, queue)).take(3)).map(text)).toEqual(["m1", "m2", "m3"]);
    expect(yield* busy.size).toBe(0);
  });

  holds(
    "handles as many messages at once as it is asked to, and no more",
    function* ({ bus, broker, queue, send }) {
      for (const batch of [0, 1, 2, 3, 4]) yield* send(batch);
      yield* (yield* collect(bus, queue, Effect.never, 3)).take(3);
      expect(yield* broker.depths).toContainEqual({ ...queue, waiting: 2, inProgress: 3 });
    },
  );

  holds("keeps lanes and stages apart", function* ({ bus, queue, send }) {
    yield* send(0, bytes("other lane"), { ...queue, lane: `${queue.lane}-b` });
    yield* send(1, bytes("other stage"), { ...queue, stage: "orders" });
    yield* send(2);
    expect((yield* (yield* collect(bus, queue)).take(1)).map(text)).toEqual(["m2"]);
  });

  holds("hands a message back when its consumer is interrupted", function* ({ bus, queue, send }) {
    yield* send(0);
    const first = yield* collect(bus, queue, Effect.never);
    yield* first.take(1);
    yield* Fiber.interrupt(first.fiber);
    const [again] = yield* (yield* collect(bus, queue)).take(1);
    expect([text(again), again.count]).toEqual(["m0", 2]);
  });

  holds("fails with its handler's error, and hands the message back", function* ({ bus, queue, send }) {
    yield* send(0);
    expect(yield* Effect.flip(bus.consume(queue, () => Effect.fail("no")))).toBe("no");
    expect(yield* (yield* collect(bus, queue)).take(1)).toMatchObject([{ count: 2 }]);
  });

  holds(
    "leaves a message with a slow consumer for longer than the ack wait",
    function* ({ bus, queue, send }) {
      yield* send(0);
      yield* (yield* collect(bus, queue, Effect.never)).take(1);
      const idle = yield* collect(bus, queue);
      yield* Effect.sleep(1500);
      expect(yield* idle.size).toBe(0);
    },
  );

  holds(
    "carries a message of several times a broker's payload limit, and an empty one",
    function* ({ bus, queue, send }) {
      const large = randomBytes(3.5 * 2 ** 20);
      yield* send(0, new Uint8Array(large));
      yield* send(1, new Uint8Array(0));
      const [first, second] = yield* (yield* collect(bus, queue)).take(2);
      expect(large.equals(first.body)).toBe(true);
      expect(second.body).toHaveLength(0);
    },
  );

  holds("knows a run's batches until they are acknowledged", function* ({ bus, broker, run, queue, send }) {
    yield* send(7);
    yield* send(8, bytes("result"), { stage: "results", lane: run });
    yield* bus.publish(queue, { run: "another", batch: 9 }, bytes("not ours"));
    const finish = yield* Effect.makeLatch();
    yield* (yield* collect(bus, queue, finish.await)).take(1);
    expect(yield* broker.held(run)).toEqual(new Set([7, 8]));
    yield* finish.open;
    expect(yield* eventually(broker.held(run), (held) => held.size < 2)).toEqual(new Set([8]));
  });

  holds(
    "removes a run's messages when it closes, and no other's",
    function* ({ bus, broker, run, queue, send }) {
      const brief = `${run}-brief`;
      yield* Effect.gen(function* () {
        yield* broker.openRun(brief);
        for (const batch of [0, 1]) {
          yield* bus.publish(queue, { run: brief, batch }, bytes("gone"));
          yield* send(batch);
        }
      }).pipe(Effect.scoped);
      expect(yield* broker.held(brief)).toEqual(new Set());
      expect((yield* (yield* collect(bus, queue)).take(2)).map(text)).toEqual(["m0", "m1"]);
    },
  );

  holds("calls the roll of those who answer now", function* ({ broker }) {
    yield* Effect.scoped(broker.answer(() => "left"));
    yield* broker.answer(() => "a");
    yield* broker.answer(() => "b");
    expect((yield* broker.rollCall).toSorted()).toEqual(["a", "b"]);
  });
}

describe("the local bus", () => contract(() => localBus));

describe("the local bus, from a worker thread's port", () => contract(() => throughPort(localBus)));

describeWithBroker("the JetStream bus", () => {
  let url: string;
  beforeAll(async () => {
    url = await startBroker();
  });
  contract(() => jetStreamBus({ url, ackWait: 1 }));
});
