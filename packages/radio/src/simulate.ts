import { buildRegions } from "@chromacell/geometry";
import type { Plan } from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import { InputError } from "@chromacell/text";
import { learningStage } from "./cell-stages.ts";
import { CheckedSlot } from "./checked-slot.ts";
import { gainSourceOf } from "./choices.ts";
import { geometryStage } from "./histograms.ts";
import { Kernel } from "./kernel.ts";
import { SlotLinks } from "./links/slot-links.ts";
import { networkOf } from "./network-of.ts";
import { loadScene } from "./scene.ts";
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
    const scene = loadScene(kernel, plan.topology, trial, gainSourceOf(plan.topology, trial));
    const regions =
      scene.gains.source === "distances" ? (plan.regions ?? buildRegions(plan.topology)) : undefined;
    const links = new SlotLinks(scene, outbox, regions);
    const source = userSource(
      scene,
      outbox,
      new Random(trial.seed, trial.replicate, "users"),
      plan.coloring,
      regions,
    );
    const { users } = source;
    const slot = new CheckedSlot(scene, users);
    const replicate = {
      plan,
      trial,
      scene,
      kernel,
      outbox,
      network: networkOf(plan, trial),
      users,
      slot,
      links,
    };
    const schemes = runs.map((run, index) => new SchemeStage(replicate, run, index));
    const geometry = trial.percentiles ? geometryStage(replicate) : undefined;
    const learning = schemes.some(({ fair }) => fair) ? learningStage(replicate) : undefined;

    const stages = [source, geometry?.stage, learning, ...schemes].filter((stage) => stage !== undefined);
    const loop = new DropLoop(stages, trial.drops, outbox);
    while (loop.resume()) {
      yield* outbox.events.splice(0);
      yield { kind: "progress", drops: loop.drop };
    }
    const association = source.association?.(trial.drops);
    const histograms = geometry?.bins.map((bins) => bins.read());
    const summaries = schemes.map((scheme) => ({
      ...scheme.finish(histograms),
      ...(association && { association }),
    }));
    yield* outbox.events;
    return summaries;
  } finally {
    kernel.release();
  }
}
