import { type JetStreamClient, type JetStreamManager, jetstream, jetstreamManager } from "@nats-io/jetstream";
import { PermissionViolationError } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { Condition } from "../condition.ts";
import type { NatsOptions } from "../nats-options.ts";
import type { Connection } from "./connect.ts";
import { isNeeded } from "./error-codes.ts";
import { type LinkState, type Retry, retrier } from "./retry.ts";

const DEFAULT_ACK_WAIT = 15;

/** A connection to JetStream, with its timing and its state. */
export interface Link extends Connection {
  readonly client: JetStreamClient;
  readonly manager: JetStreamManager;
  /** The copies of each new stream, if the user has chosen. */
  readonly replicas?: number;
  readonly ackWaitMs: number;
  /** How long a request or a pull may go unanswered. */
  readonly patienceMs: number;
  readonly isConnected: () => boolean;
  /** True while it is connected and JetStream does what it asks. */
  readonly isWorking: () => boolean;
  readonly retry: Retry;
  /** Lets one fiber at a time create the streams. */
  readonly creating: Effect.Semaphore;
}

/** Follows the connection's state, and logs its changes. */
function watch({ nats, where }: Connection, state: LinkState): Effect.Effect<void> {
  const events = nats.status()[Symbol.asyncIterator]();
  const said = new Set<string>();
  function onError(error: Error): Effect.Effect<void> {
    if (error instanceof PermissionViolationError && isNeeded(error.operation, error.subject)) {
      const verb = error.operation === "publish" ? "publish" : "subscribe";
      state.closed ??= `The broker at ${where} does not let this user ${verb} to ${error.subject}. Ask for the permissions in infra/nats/single.conf.`;
      state.changed.signal();
      return Effect.void;
    }
    // A missing permission would otherwise be logged at every try, and for every inbox.
    const gist = error.message.replace(/_inbox\S+/i, "");
    if (said.has(gist)) return Effect.void;
    if (error instanceof PermissionViolationError) said.add(gist);
    return Effect.logWarning(`The broker says: ${error.message}`);
  }
  return Effect.gen(function* () {
    for (;;) {
      const { done, value } = yield* Effect.promise(() => events.next());
      if (done || value.type === "close") break;
      if (value.type === "error") yield* onError(value.error);
      if (value.type !== "disconnect" && value.type !== "reconnect") continue;
      state.connected = value.type === "reconnect";
      state.hasReconnected = true;
      state.changed.signal();
      yield* state.connected
        ? Effect.logInfo(`Connected to the broker again, at ${value.server}.`)
        : Effect.logWarning(`Lost the broker at ${value.server}. Waiting for it.`);
    }
    const error = yield* Effect.promise(() => nats.closed());
    state.connected = false;
    state.closed ??= `The broker at ${where} closed the connection${error ? `: ${error.message}` : ""}.`;
    state.changed.signal();
  });
}

export function link(connection: Connection, options: NatsOptions): Effect.Effect<Link, never, Scope.Scope> {
  return Effect.gen(function* () {
    const { nats, where } = connection;
    const state: LinkState = {
      connected: true,
      hasReconnected: false,
      stuck: new Set(),
      changed: new Condition(),
    };
    yield* Effect.forkScoped(Effect.interruptible(watch(connection, state)));
    const ackWaitMs = 1000 * (options.ackWait ?? DEFAULT_ACK_WAIT);
    const patienceMs = Math.round(Math.max(1500, ackWaitMs / 3));
    return {
      ...connection,
      client: jetstream(nats, { timeout: patienceMs }),
      manager: yield* Effect.promise(() => jetstreamManager(nats, { timeout: patienceMs, checkAPI: false })),
      replicas: options.replicas,
      ackWaitMs,
      patienceMs,
      isConnected: () => state.connected,
      isWorking: () => state.connected && state.stuck.size === 0,
      retry: retrier(state, where),
      creating: yield* Effect.makeSemaphore(1),
    };
  });
}
