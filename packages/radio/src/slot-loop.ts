import { addressOf } from "@chromacell/kernel";
import { Random } from "@chromacell/random";
import type { Accounts } from "./allocation/accounts.ts";
import { CheckedSlot } from "./allocation/checked-slot.ts";
import { aboutScheme, isModule } from "./check-scheme.ts";

import type { Scheduler } from "./link-engine.ts";
import type { Geometry } from "./metrics/geometry.ts";
import { Metrics } from "./metrics/metrics.ts";
import type { Radio } from "./radio.ts";
import type { Replicate } from "./replicate.ts";
import type { Network } from "./scheme.ts";
import { type Frame, frameOf } from "./schemes/frame.ts";
import { STEP_WORK, type Steps } from "./steps.ts";
import type { RadioOptions, SchemeRun, Summary } from "./types.ts";

/** What the schemes of a replicate share beside its records. */
export interface Shared {
  readonly network: Network;
  readonly radio: Radio;
  readonly geometry: Geometry;
}

/** Takes one scheme through the slots of each drop. It owns the clock. */
export class SlotLoop {
  private readonly slot: CheckedSlot;
  private readonly frame: Frame;
  private readonly frames: number;
  private readonly rule: RadioOptions["scheduler"];
  private readonly scheduler: Scheduler;
  private readonly accounts: Accounts | undefined;
  private readonly metrics: Metrics;
  private readonly random: Random;
  private readonly isModule: boolean;

  constructor(
    private readonly replicate: Replicate,
    private readonly shared: Shared,
    private readonly run: SchemeRun,
    index: number,
  ) {
    const { trial } = replicate;
    this.slot = new CheckedSlot(replicate, run.scheme.name);
    this.frame = frameOf(replicate, run.scheme, shared.network, this.slot);
    this.frames = Math.ceil((trial.slots ?? 1) / this.frame.shares.length);
    const { scheduler } = trial.radio;
    this.rule = scheduler === "adaptive" ? scheduler : (this.frame.scheduler ?? scheduler);
    ({ scheduler: this.scheduler, accounts: this.accounts } = shared.radio.schedulerOf(this.rule));
    this.metrics = new Metrics(
      replicate,
      shared.geometry,
      run,
      index,
      this.frames * this.frame.shares.length,
    );
    this.random = new Random(trial.seed, trial.replicate, "slots");
    this.isModule = isModule(run.scheme);
  }

  *runDrop(drop: number): Steps {
    const { shares } = this.frame;
    const { engine } = this.shared.radio;
    this.startDrop(drop);
    let work = 0;
    for (let time = 0; time < this.frames * shares.length; time++) {
      const index = time % shares.length;
      this.frame.fill(index, time);
      for (const done of this.scheduler.pick(time)) {
        work += done;
        if (work > STEP_WORK) {
          yield work;
          work = 0;
        }
      }
      this.allocate();
      for (const done of engine.receive(time)) {
        work += done;
        if (work > STEP_WORK) {
          yield work;
          work = 0;
        }
      }
      this.settle(time, shares[index]);
    }
    yield work;
    if (this.metrics.longRun) yield* this.metrics.longRun.endDrop();
  }

  /** Hands on the last rows, and returns the summary. */
  finish(): Summary {
    const warnings = [...this.slot.warnings].map(([call, what]) =>
      aboutScheme(this.run.scheme, `in ${call}`, what),
    );
    return { ...this.metrics.finish(this.rule === "random"), ...(warnings.length > 0 && { warnings }) };
  }

  private startDrop(drop: number): void {
    const { call, stream } = this.replicate;
    const { slot, random } = this;
    slot.drop = drop;
    slot.stream.startDrop(drop);
    if (this.isModule) slot.lastRates.startDrop();
    this.frame.startDrop?.();
    random.startDrop(drop);
    call.seedStream(stream.address, random.bits(), random.bits());
    this.accounts?.open(this.rule === "fair");
    this.metrics.startDrop(drop);
  }

  /** Completes the allocation from its picks, and lists the links. */
  private allocate(): void {
    const { call, scene, schedule, allocation, links, users } = this.replicate;
    const { sparing, engine } = this.shared.radio;
    call.setBeams(allocation.address, schedule.address);
    call.setLoads(scene.scale.address, addressOf(allocation.radiated));
    // A user in the margin needs a link only where that can change what others get.
    const needsAll =
      this.accounts !== undefined || this.isModule || sparing.isOnRequest || Boolean(engine.needsAllLinks);
    call.listLinks(links.address, allocation.address, users.record.address, needsAll);
    sparing.settle();
  }

  /** Gives the links their rates, and those to all that keeps count. `share` is the slot's share of its frame. */
  private settle(time: number, share: number): void {
    const { call, model, allocation, links } = this.replicate;
    call.rateLinks(model.address, links.address, allocation.address);
    this.accounts?.credit(share * this.frame.shares.length, this.rule === "fair");
    if (this.isModule) this.slot.lastRates.note(time);
    this.metrics.addSlot(time, share / this.frames);
  }
}
