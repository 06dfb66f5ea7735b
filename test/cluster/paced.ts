import { rmSync } from "node:fs";
import { jetStreamBus } from "@chromacell/bus";
import { callRoll, type Roll } from "@chromacell/protocol";
import * as Effect from "effect/Effect";
import * as Logger from "effect/Logger";
import * as LogLevel from "effect/LogLevel";
import type { Sandbox } from "../support/cli.ts";

/**
 * Writes `paced.mjs`, a scheme that sleeps on each replicate while the brake is on. It keeps a run going for
 * as long as a test needs, at no cost in processor time, and its results do not depend on the brake.
 */
export function pacedScheme(box: Sandbox, milliseconds: number) {
  box.write(
    "paced.mjs",
    `import { existsSync } from "node:fs";
    export default {
      name: "paced",
      prepare({ stations }) {
        if (existsSync("brake")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds});
        return {
          frame: 1,
          schedule(slot) {
            for (let station = 0; station < stations; station++) if (slot.random() < 0.7) slot.serve(station, "cell");
          },
        };
      },
    };`,
  );
  return { brake: () => box.write("brake", ""), release: () => rmSync(box.path("brake"), { force: true }) };
}

/** Calls the roll until `pick` finds something in it. */
export async function watchRoll<A>(url: string, pick: (roll: Roll) => A | undefined | false): Promise<A> {
  const call = callRoll.pipe(
    Effect.provide(jetStreamBus({ url })),
    Logger.withMinimumLogLevel(LogLevel.None),
  );
  const deadline = Date.now() + 90_000;
  for (;;) {
    const roll = await Effect.runPromise(call);
    const found = pick(roll);
    if (found !== undefined && found !== false) return found;
    if (Date.now() > deadline) throw new Error(`The roll call never showed it: ${JSON.stringify(roll)}`);
  }
}

/** Resolves once the run on the broker has done more than it had when first seen, or has ended. */
export async function progressed(url: string, hasEnded: () => boolean): Promise<void> {
  let first: number | undefined;
  await watchRoll(url, ({ members }) => {
    const done = members.find(({ run }) => run)?.run.doneDrops;
    first ??= done;
    return hasEnded() || done > first;
  });
}
