import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";

/**
 * A race that leaves nothing running. Interrupted, `Effect.raceFirst` alone returns before its sides have stopped,
 * so a connection or a file would close under them. A fiber of its own ends only after its children.
 */
export function firstToEnd<A, E, R, B, F, S>(
  one: Effect.Effect<A, E, R>,
  other: Effect.Effect<B, F, S>,
): Effect.Effect<A | B, E | F, R | S> {
  const race = Effect.interruptible(Effect.raceFirst(one, other));
  return Effect.acquireUseRelease(Effect.fork(race), Fiber.join, Fiber.interrupt);
}
