import * as Effect from "effect/Effect";

/** A condition variable: fibers wait for a test of some mutable state, and whoever changes that state signals. */
export class Condition {
  private readonly waiters = new Set<() => void>();

  /** Ends at once if `test` holds, else at the first signal that finds it true. */
  until(test: () => boolean): Effect.Effect<void> {
    return this.when(test, () => undefined);
  }

  /** Like `until`, and runs `act` in the same step as the test that held. */
  when<A>(test: () => boolean, act: () => A): Effect.Effect<A> {
    return Effect.async<A>((resume) => {
      const check = (): void => {
        if (!test()) return;
        this.waiters.delete(check);
        resume(Effect.succeed(act()));
      };
      this.waiters.add(check);
      check();
      return Effect.sync(() => this.waiters.delete(check));
    });
  }

  signal(): void {
    for (const check of this.waiters) check();
  }
}
