import * as Effect from "effect/Effect";
import * as FiberSet from "effect/FiberSet";
import { Condition } from "./condition.ts";
import { firstToEnd } from "./first-to-end.ts";

/**
 * The loop behind every `consume`. `fetch` may start up to `free` jobs, and is called again whenever it has
 * ended and a slot is free. A job that fails ends the loop. Jobs start uninterruptible, so each can settle its message.
 */
export function consumeInSlots<E, F>(
  slots: number,
  fetch: (free: number, start: (job: Effect.Effect<void, E>) => void) => Effect.Effect<void, F>,
): Effect.Effect<never, E | F> {
  return Effect.gen(function* () {
    const jobs = yield* FiberSet.make<void, E>();
    const fork = yield* FiberSet.runtime(jobs)<never>();
    const freed = new Condition();
    let free = slots;
    const start = (job: Effect.Effect<void, E>): void => {
      free--;
      const release = (): void => {
        free++;
        freed.signal();
      };
      fork(Effect.uninterruptible(Effect.map(job, release)));
    };
    const loop = freed
      .until(() => free > 0)
      .pipe(
        Effect.flatMap(() => fetch(free, start)),
        Effect.forever,
      );
    return yield* firstToEnd(loop, Effect.andThen(FiberSet.join(jobs), Effect.never));
  }).pipe(Effect.scoped);
}
