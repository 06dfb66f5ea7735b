import { messageOf } from "@chromacell/text";
import {
  JetStreamApiError,
  type JetStreamClient,
  type JetStreamManager,
  jetstream,
  jetstreamManager,
} from "@nats-io/jetstream";
import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { BusError } from "../bus.ts";
import { Condition } from "../condition.ts";
import type { NatsOptions } from "../nats-options.ts";
import type { Connection } from "./connect.ts";

const DEFAULT_ACK_WAIT = 15;
const COMPLAIN_EVERY_MS = 30_000;

/** A request that failed, and may succeed later. `code` is JetStream's. */
export class Setback extends Data.TaggedError("Setback")<{
  readonly message: string;
  readonly code?: number;
}> {}

export function request<A>(send: () => Promise<A>): Effect.Effect<A, Setback> {
  return Effect.tryPromise({
    try: send,
    catch: (error) =>
      new Setback({
        message: messageOf(error),
        code: error instanceof JetStreamApiError ? error.code : undefined,
      }),
  });
}

/** Handles one JetStream error code. */
export const onCode =
  <B, F>(code: number, recover: () => Effect.Effect<B, F>) =>
  <A>(effect: Effect.Effect<A, Setback>): Effect.Effect<A | B, Setback | F> =>
    Effect.catchIf(effect, (setback) => setback.code === code, recover);

/** A connection to JetStream, with its timing and its state. */
export interface Link extends Connection {
  readonly client: JetStreamClient;
  readonly manager: JetStreamManager;
  readonly replicas: number;
  readonly ackWaitMs: number;
  /** How long a request or a pull may go unanswered. */
  readonly patienceMs: number;
  readonly isConnected: () => boolean;
  /** Tries until it succeeds or the connection closes for good. After each setback, `mend` runs first. */
  readonly persist: <A, E>(
    attempt: Effect.Effect<A, Setback | E>,
    mend: Effect.Effect<unknown, Setback>,
  ) => Effect.Effect<A, Exclude<E, Setback> | BusError>;
}

interface State {
  connected: boolean;
  closed?: string;
  readonly changed: Condition;
}

/** Follows the connection's state, and logs its changes. */
function watch({ nats, where }: Connection, state: State): Effect.Effect<void> {
  const events = nats.status()[Symbol.asyncIterator]();
  return Effect.gen(function* () {
    for (;;) {
      const { done, value } = yield* Effect.promise(() => events.next());
      if (done || value.type === "close") break;
      if (value.type === "error") yield* Effect.logWarning(`The broker says: ${value.error.message}`);
      if (value.type !== "disconnect" && value.type !== "reconnect") continue;
      state.connected = value.type === "reconnect";
      state.changed.signal();
      yield* state.connected
        ? Effect.logInfo(`Connected to the broker again, at ${value.server}.`)
        : Effect.logWarning(`Lost the broker at ${value.server}. Waiting for it.`);
    }
    const error = yield* Effect.promise(() => nats.closed());
    state.connected = false;
    state.closed = `The broker at ${where} closed the connection${error ? `: ${error.message}` : ""}.`;
    state.changed.signal();
  });
}

function persistence(state: State): Link["persist"] {
  let complained = 0;
  const pause = (setback: Setback, failures: number): Effect.Effect<void, BusError> =>
    Effect.gen(function* () {
      if (failures >= 5 && state.connected && Date.now() - complained > COMPLAIN_EVERY_MS) {
        complained = Date.now();
        yield* Effect.logWarning(`Waiting for the broker, which answers: ${setback.message}.`);
      }
      // With jitter, so that publishers to a full stream do not move in step.
      yield* Effect.sleep(Math.min(1000, 20 * 2 ** failures) * (0.5 + Math.random()));
      yield* state.changed.until(() => state.connected || state.closed !== undefined);
      if (state.closed) yield* new BusError({ message: state.closed });
    });
  return <A, E>(attempt: Effect.Effect<A, Setback | E>, mend: Effect.Effect<unknown, Setback>) => {
    type Result = Effect.Effect<A, Exclude<E, Setback> | BusError>;
    const go = (failures: number): Result =>
      Effect.catchAll(
        failures === 0 ? attempt : Effect.andThen(mend, attempt),
        (error): Result =>
          error instanceof Setback
            ? Effect.andThen(pause(error, failures), () => go(failures + 1))
            : Effect.fail(error as Exclude<E, Setback>),
      );
    return go(0);
  };
}

export function link(connection: Connection, options: NatsOptions): Effect.Effect<Link, never, Scope.Scope> {
  return Effect.gen(function* () {
    const { nats } = connection;
    const state: State = { connected: true, changed: new Condition() };
    yield* Effect.forkScoped(Effect.interruptible(watch(connection, state)));
    const ackWaitMs = 1000 * (options.ackWait ?? DEFAULT_ACK_WAIT);
    const patienceMs = Math.round(Math.max(1500, ackWaitMs / 3));
    return {
      ...connection,
      client: jetstream(nats, { timeout: patienceMs }),
      manager: yield* Effect.promise(() => jetstreamManager(nats, { timeout: patienceMs, checkAPI: false })),
      replicas: options.replicas ?? (nats.info?.cluster ? 3 : 1),
      ackWaitMs,
      patienceMs,
      isConnected: () => state.connected,
      persist: persistence(state),
    };
  });
}
