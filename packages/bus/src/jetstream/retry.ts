import * as Effect from "effect/Effect";
import { BusError } from "../bus.ts";
import type { Condition } from "../condition.ts";
import { isBackPressure, mendFor } from "./error-codes.ts";
import { RequestFailure } from "./request.ts";

/** After this many failures in a row, a request is logged and may count as stuck. */
const COMPLAIN_AFTER = 5;
const COMPLAIN_EVERY_MS = 30_000;

// A server that is starting or stopping can give any error for a moment, so even a lasting one must repeat.
// A process that has just started gives up soon. One that has work to lose waits longer.
const YOUNG_MS = 30_000;
const GRACE_MS = { young: 2000, old: 30_000 };

export interface LinkState {
  connected: boolean;
  hasReconnected: boolean;
  /** Why the connection is of no more use. */
  closed?: string;
  /** The requests that keep failing although the connection is up. */
  readonly stuck: Set<object>;
  readonly changed: Condition;
}

/** Tries until it succeeds, or fails in a way that waiting will not mend. `repair` runs before each new try. */
export type Retry = <A, E>(
  attempt: Effect.Effect<A, RequestFailure | E>,
  repair: Effect.Effect<unknown, RequestFailure>,
) => Effect.Effect<A, Exclude<E, RequestFailure> | BusError>;

/** One request's failures so far. */
interface Streak {
  failures: number;
  /** When the unbroken run of lasting errors began. */
  lastingSince?: number;
}

/** A failure in words, with its mend if it has one. */
export function describeFailure(failure: RequestFailure, where: string): string {
  const mend = mendFor(failure);
  if (!mend) return `JetStream at ${where} does not answer: ${failure.message}.`;
  return `The broker at ${where} refuses: ${failure.message} (error ${failure.code}). ${mend}`;
}

/** Retries requests with exponential back-off, and waits while the connection is down. `where` names the servers. */
export function retrier(state: LinkState, where: string): Retry {
  const started = Date.now();
  let complained = 0;

  function isHopeless(failure: RequestFailure, streak: Streak): boolean {
    const now = Date.now();
    streak.lastingSince = mendFor(failure) ? (streak.lastingSince ?? now) : undefined;
    if (streak.lastingSince === undefined) return false;
    const isYoung = !state.hasReconnected && streak.lastingSince - started < YOUNG_MS;
    return now - streak.lastingSince >= (isYoung ? GRACE_MS.young : GRACE_MS.old);
  }

  const pause = (failure: RequestFailure, streak: Streak): Effect.Effect<void, BusError> =>
    Effect.gen(function* () {
      if (isHopeless(failure, streak)) yield* new BusError({ message: describeFailure(failure, where) });
      const isLong = streak.failures >= COMPLAIN_AFTER && state.connected;
      if (isLong && !isBackPressure(failure)) state.stuck.add(streak);
      const isAboutToEnd =
        streak.lastingSince !== undefined && Date.now() - streak.lastingSince < 2 * GRACE_MS.young;
      if (isLong && !isAboutToEnd && Date.now() - complained > COMPLAIN_EVERY_MS) {
        complained = Date.now();
        yield* Effect.logWarning(`Waiting for the broker, which answers: ${failure.message}.`);
      }
      // The jitter keeps publishers to a full stream from moving in step.
      yield* Effect.sleep(Math.min(1000, 20 * 2 ** streak.failures++) * (0.5 + Math.random()));
      if (!state.connected) streak.lastingSince = undefined;
      yield* state.changed.until(() => state.connected || state.closed !== undefined);
    });

  return <A, E>(
    attempt: Effect.Effect<A, RequestFailure | E>,
    repair: Effect.Effect<unknown, RequestFailure>,
  ) =>
    Effect.suspend(() => {
      type Result = Effect.Effect<A, Exclude<E, RequestFailure> | BusError>;
      const streak: Streak = { failures: 0 };
      const go = (): Result =>
        state.closed
          ? Effect.fail(new BusError({ message: state.closed }))
          : Effect.catchAll(
              streak.failures === 0 ? attempt : Effect.andThen(repair, attempt),
              (error): Result =>
                error instanceof RequestFailure
                  ? Effect.andThen(pause(error, streak), go)
                  : Effect.fail(error as Exclude<E, RequestFailure>),
            );
      return Effect.ensuring(
        go(),
        Effect.sync(() => state.stuck.delete(streak)),
      );
    });
}
