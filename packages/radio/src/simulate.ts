import type { Plan } from "@chromacell/patterns";
import { InputError } from "@chromacell/text";
import { CheckedSlot } from "./checked-slot.ts";
import { FairSurvey } from "./fair-survey.ts";
import { Kernel } from "./kernel.ts";
import { SlotLinks } from "./links/slot-links.ts";
import { loadStations } from "./load-stations.ts";
import { networkOf } from "./network-of.ts";
import { SchemeStage } from "./scheme-stage.ts";
import { type Outbox, STEP_WORK, type Stage } from "./stage.ts";
import type { SchemeRun, Summary, Trial, TrialEvent } from "./types.ts";
import { userSource } from "./users/user-source.ts";

/** Some 20 ms. */
const WORK_BETWEEN_EVENTS = 5 * STEP_WORK;

/** Takes every drop through the stages, and pauses whenever the caller should hear from them. */
class DropLoop {
  drop = 0;
  private stage = 0;
  private started = false;

  constructor(
    private readonly stages: readonly Stage[],
    private readonly drops: number,
    private readonly outbox: Outbox,
  ) {}

  /** Returns whether it paused, rather than finished. */
  resume(): boolean {
    const { stages, outbox } = this;
    outbox.work = 0;
    while (this.drop < this.drops) {
      if (outbox.events.length > 0 || outbox.work > WORK_BETWEEN_EVENTS) return true;
      if (!this.started) stages[this.stage].startDrop(this.drop);
      this.started = stages[this.stage].advance();
      if (!this.started && ++this.stage === stages.length) {
        this.stage = 0;
        this.drop++;
      }
    }
    return false;
  }
}

/** Simulates one replicate: every scheme on the same drops. Returns a summary for each of `runs`. */
export function* simulate(
  plan: Plan,
  trial: Trial,
  runs: readonly SchemeRun[],
): Generator<TrialEvent, Summary[]> {
  const { radio } = trial;
  if (radio.usersPerSlot > radio.antennas) {
    throw new InputError(
      `a station with ${radio.antennas} antennas cannot serve ${radio.usersPerSlot} users in a slot.`,
    );
  }
  const kernel = Kernel.acquire();
  try {
    const outbox: Outbox = { events: [], work: 0 };
    const stations = loadStations(kernel, plan.topology, radio);
    const links = new SlotLinks(kernel, outbox, stations, plan.regions, radio);
    const source = userSource(kernel, outbox, plan, trial);
    const { users } = source;
    const slot = new CheckedSlot(kernel, users, links.partners, radio);
    const replicate = { trial, kernel, outbox, network: networkOf(plan, trial), users, slot, links };
    const schemes = runs.map((run, index) => new SchemeStage(replicate, run, index));
    const survey = schemes.some(({ fair }) => fair)
      ? [new FairSurvey(kernel, outbox, users, stations.count)]
      : [];

    const loop = new DropLoop([source, ...survey, ...schemes], trial.drops, outbox);
    while (loop.resume()) {
      yield* outbox.events.splice(0);
      yield { kind: "progress", drops: loop.drop };
    }
    const association = source.association?.(trial.drops);
    const summaries = schemes.map((scheme) => ({ ...scheme.finish(), ...(association && { association }) }));
    yield* outbox.events;
    return summaries;
  } finally {
    kernel.release();
  }
}
