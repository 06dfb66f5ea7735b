import * as Context from "effect/Context";
import * as Data from "effect/Data";
import type * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";

/** The pipeline, upstream first. */
export const STAGES = ["orders", "topologies", "patterns", "results"] as const;
export type Stage = (typeof STAGES)[number];

/** It is increased whenever a subject or a message changes its meaning. */
export const PROTOCOL_VERSION = 2;

/** A work queue. Its lane says who can take from it; the lane of results is their run. */
export interface Queue {
  readonly stage: Stage;
  readonly lane: string;
  /** Whether the broker keeps it however long it is idle. */
  readonly isLasting?: boolean;
}

/** The batch that a message belongs to. */
export interface Ticket {
  readonly run: string;
  readonly batch: number;
}

export interface Delivery {
  readonly ticket: Ticket;
  readonly body: Uint8Array;
  /** 1 the first time; more after a consumer died, froze or handed it back. */
  readonly count: number;
}

export interface QueueDepth extends Queue {
  readonly waiting: number;
  readonly inProgress: number;
}

/** A fault that waiting will not mend. */
export class BusError extends Data.TaggedError("BusError")<{ readonly message: string }> {}

/** Work queues that deliver each message at least once, to one consumer at a time. */
export class Bus extends Context.Tag("Bus")<
  Bus,
  {
    /** Ends once the message is queued, and waits while the queue is full or away. The body is then the bus's to free. */
    readonly publish: (queue: Queue, ticket: Ticket, body: Uint8Array) => Effect.Effect<void, BusError>;
    /**
     * Handles up to `concurrency` messages at once (by default 1), for ever. A message is acknowledged
     * when its handler succeeds, and handed back when the handler fails or is interrupted.
     */
    readonly consume: <E>(
      queue: Queue,
      handle: (delivery: Delivery) => Effect.Effect<void, E>,
      concurrency?: number,
    ) => Effect.Effect<never, E | BusError>;
  }
>() {}

/** The broker's own state and upkeep. Only the thread that owns the connection has this service. */
export class Broker extends Context.Tag("Broker")<
  Broker,
  {
    /** Makes room for a run's results, and removes all its messages when the scope closes. */
    readonly openRun: (run: string) => Effect.Effect<void, BusError, Scope.Scope>;
    /** The batches of a run that have a message waiting or in progress. It fails while the broker is away. */
    readonly held: (run: string) => Effect.Effect<ReadonlySet<number>, BusError>;
    readonly depths: Effect.Effect<readonly QueueDepth[], BusError>;
    /** Answers every roll call until the scope closes. */
    readonly answer: (describe: () => string) => Effect.Effect<void, never, Scope.Scope>;
    /** The answers of the processes on the bus, this one included. */
    readonly rollCall: Effect.Effect<readonly string[]>;
    /** False while the broker is away, or keeps failing to do what it is asked. */
    readonly isConnected: () => boolean;
  }
>() {}
