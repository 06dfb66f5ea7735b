import { Arena } from "@chromacell/kernel";
import type { Plan } from "@chromacell/patterns";
import { InputError } from "@chromacell/text";

import { Geometry } from "./metrics/geometry.ts";
import { networkOf } from "./network-of.ts";
import { Radio } from "./radio.ts";
import { loadReplicate, type Replicate } from "./replicate.ts";
import type { Summary, TrialEvent } from "./results.ts";
import { type Shared, SlotLoop } from "./slot-loop.ts";
import { STEP_WORK, type Steps } from "./steps.ts";
import type { SchemeRun, Trial } from "./types.ts";

/** Some 20 ms. */
const WORK_BETWEEN_EVENTS = 5 * STEP_WORK;

function* runDrop({ users }: Replicate, shared: Shared, loops: readonly SlotLoop[], drop: number): Steps {
  yield* users.draw(drop);
  yield* shared.geometry.startDrop(drop);
  yield* shared.radio.startDrop(drop);
  for (const loop of loops) yield* loop.runDrop(drop);
}

/** Simulates one replicate: every scheme on the same drops. Returns a summary for each of `runs`. */
export function* simulate(
  plan: Plan,
  trial: Trial,
  runs: readonly SchemeRun[],
): Generator<TrialEvent, Summary[]> {
  const { antennas, usersPerSlot } = trial.radio;
  if (usersPerSlot > antennas)
    throw new InputError(`a station with ${antennas} antennas cannot serve ${usersPerSlot} users in a slot.`);
  const arena = Arena.acquire();
  try {
    const replicate = loadReplicate(arena, plan, trial);
    const { outbox, users } = replicate;
    const shared = {
      network: networkOf(replicate),
      radio: new Radio(replicate),
      geometry: new Geometry(replicate),
    };
    const loops = runs.map((run, index) => new SlotLoop(replicate, shared, run, index));

    for (let drop = 0, work = 0; drop < trial.drops; drop++) {
      for (const done of runDrop(replicate, shared, loops, drop)) {
        work += done;
        if (outbox.length === 0 && work < WORK_BETWEEN_EVENTS) continue;
        yield* outbox.splice(0);
        yield { kind: "progress", drops: drop };
        work = 0;
      }
    }

    const association = users.association(trial.drops);
    const summaries = loops.map((loop) => ({ ...loop.finish(), ...(association && { association }) }));
    yield* outbox;
    return summaries;
  } finally {
    arena.release();
  }
}
