import { randomBytes } from "node:crypto";
import { jetstreamManager } from "@nats-io/jetstream";
import { connect, headers } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import * as Logger from "effect/Logger";
import * as Inbox from "effect/Queue";
import { expect, it, onTestFinished, vi } from "vitest";
import { describeWithServer, NatsServer } from "../../../test/support/broker.ts";
import { Broker, Bus, jetStreamBus } from "../src/index.ts";

const queue = { stage: "patterns", lane: "lane" } as const;
const STREAM = "CHROMACELL_V2_PATTERNS";

/** Runs a test on a new server, with an operator's connection beside the bus. */
async function onServer(config, body) {
  const server = await NatsServer.start({ config });
  const nats = await connect({ servers: server.url, reconnectTimeWait: 50, maxReconnectAttempts: -1 });
  onTestFinished(() => nats.close().then(() => server.stop()));
  const manager = await jetstreamManager(nats);
  const logs = [];
  await Effect.gen(function* () {
    const [bus, broker] = [yield* Bus, yield* Broker];
    const inbox = yield* Inbox.unbounded();
    const send = (batch, size = 8, run = "run") => bus.publish(queue, { run, batch }, new Uint8Array(size));
    const consume = Effect.forkScoped(bus.consume(queue, (delivery) => Inbox.offer(inbox, delivery)));
    const state = async () => (await manager.streams.info(STREAM)).state;
    const until = (test) => Effect.promise(() => vi.waitFor(test, { timeout: 20_000 }));
    yield* body({
      server,
      nats,
      manager,
      bus,
      broker,
      logs,
      send,
      consume,
      state,
      until,
      next: Inbox.take(inbox),
    });
  }).pipe(
    Effect.scoped,
    Effect.provide(jetStreamBus({ url: server.url, ackWait: 0.4 })),
    Effect.provide(
      Logger.replace(
        Logger.defaultLogger,
        Logger.make(({ message }) => logs.push(String(message))),
      ),
    ),
    Effect.timeout("40 seconds"),
    Effect.runPromise,
  );
}

describeWithServer("JetStream", () => {
  it("carries a message past a small payload limit, and leaves none of its chunks behind", () =>
    onServer("max_payload: 16KB", function* ({ bus, consume, next, state, until }) {
      const body = randomBytes(200_000);
      yield* bus.publish(queue, { run: "run", batch: 0 }, body);
      yield* consume;
      expect(body.equals((yield* next).body)).toBe(true);
      yield* until(async () => expect((await state()).messages).toBe(0));
    }));

  it("makes a publisher wait at a full stream, and refuses a message that could never fit", () =>
    onServer("", function* ({ manager, send, consume, next, state }) {
      yield* send(0, 2_000_000);
      yield* Effect.promise(() => manager.streams.update(STREAM, { max_bytes: 3_500_000 }));
      const waiting = yield* Effect.fork(send(1, 2_000_000));
      yield* Effect.sleep(300);
      expect(waiting.unsafePoll()).toBeNull();
      expect((yield* Effect.promise(state)).bytes).toBeLessThan(3_500_000);
      yield* consume;
      yield* Fiber.join(waiting);
      expect([(yield* next).ticket.batch, (yield* next).ticket.batch]).toEqual([0, 1]);
      expect((yield* Effect.flip(send(2, 5_000_000))).message).toMatch(/4.8 MiB does not fit.*max_bytes/);
    }));

  it("bounds every stream, within a server's small store too", () =>
    onServer("jetstream { max_file_store: 200MB }", function* ({ manager, bus }) {
      for (const stage of ["orders", "topologies", "patterns", "results"])
        yield* bus.publish({ stage, lane: "lane" }, { run: "run", batch: 0 }, new Uint8Array(1));
      const streams = yield* Effect.promise(() => manager.streams.list().next());
      expect(streams.map(({ config }) => config.max_bytes > 0 && config.max_age > 0)).toEqual(
        Array(4).fill(true),
      );
    }));

  it("goes on after the server restarts with no store, and no longer claims what was lost", () =>
    onServer("", function* ({ server, broker, send, consume, next }) {
      yield* consume;
      yield* send(0);
      yield* next;
      yield* Effect.promise(() => server.restart({ loseStore: true }));
      yield* send(1);
      expect((yield* next).ticket.batch).toBe(1);
      expect((yield* broker.held("run")).has(0)).toBe(false);
    }));

  it("clears away what a dead run left, and keeps a live run's", () =>
    onServer("", function* ({ bus, broker, send, state, until }) {
      // Its queue of results exists, and nobody asks it for any.
      yield* broker.openRun("dead");
      yield* broker.openRun("live");
      yield* Effect.forkScoped(bus.consume({ stage: "results", lane: "live" }, () => Effect.void));
      yield* send(0, 2_500_000, "dead");
      yield* send(1, 8, "live");
      yield* until(async () => expect((await state()).messages).toBe(1));
      expect(yield* broker.held("live")).toEqual(new Set([1]));
    }));

  it("drops a message with a stray subject or with chunks that are not its own, and goes on", () =>
    onServer("", function* ({ nats, logs, send, consume, next }) {
      yield* send(0);
      const head = headers();
      head.set("Chromacell-Chunks", "1");
      nats.publish("chromacell.v2.patterns.lane.run.seven", "");
      for (const list of ["4", "99", "x,-1"])
        nats.publish("chromacell.v2.patterns.lane.run.1", list, { headers: head });
      yield* Effect.promise(() => nats.flush());
      yield* send(2);
      yield* consume;
      expect([(yield* next).ticket.batch, (yield* next).ticket.batch]).toEqual([0, 2]);
      expect(logs.filter((line) => line.startsWith("Dropped a message"))).toHaveLength(4);
    }));
});
