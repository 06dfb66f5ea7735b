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
import type { Summary } from "./results.ts";
import type { Network } from "./scheme.ts";
import { type Frame, frameOf } from "./schemes/frame.ts";
import { STEP_WORK, type Steps } from "./steps.ts";
import { Traffic } from "./traffic/traffic.ts";
import type { RadioOptions, SchemeRun } from "./types.ts";
import { FullBuffers, type Workload } from "./workload.ts";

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
  private readonly workload: Workload;
  private readonly rule: RadioOptions["scheduler"];
  private readonly scheduler: Scheduler;
  private readonly accounts: Accounts | undefined;
  private readonly metrics: Metrics;
  private readonly random: Random;
  private readonly isModule: boolean;
  /** A user in the margin needs a link only where that can change what others get. */
  private readonly needsAllLinks: boolean;

  constructor(
    private readonly replicate: Replicate,
    private readonly shared: Shared,
    private readonly run: SchemeRun,
    index: number,
  ) {
    const { trial } = replicate;
    this.slot = new CheckedSlot(replicate, run.scheme.name);
    this.frame = frameOf(replicate, run.scheme, shared.network, this.slot);
    const { scheduler } = trial.radio;
    this.rule = scheduler === "adaptive" ? scheduler : (this.frame.scheduler ?? scheduler);
    ({ scheduler: this.scheduler, accounts: this.accounts } = shared.radio.schedulerOf(this.rule));
    const { shares } = this.frame;
    this.workload = trial.traffic
      ? new Traffic(replicate, trial.traffic, shares, this.accounts, index)
      : new FullBuffers(shares, trial.slots);
    this.slot.queues = this.workload.queues;
    this.metrics = new Metrics(replicate, shared.geometry, run, index, this.workload.slots);
    this.random = new Random(trial.seed, trial.replicate, "slots");
    this.isModule = isModule(run.scheme);
    const hasMemory = this.accounts || trial.traffic || (this.isModule && this.workload.slots > 1);
    this.needsAllLinks = Boolean(hasMemory || shared.radio.engine.needsAllLinks);
  }

  *runDrop(drop: number): Steps {
    const { workload } = this;
    const { engine } = this.shared.radio;
    this.startDrop(drop);
    let work = 0;
    for (let time = workload.nextSlot(0); time < Infinity; time = workload.nextSlot(time + 1)) {
      const index = workload.indexAt(time);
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
      this.settle(time, index);
    }
    yield work;
    if (this.metrics.longRun) yield* this.metrics.longRun.endDrop();
  }

  /** Hands on the last rows, and returns the summary. */
  finish(): Summary {
    const warnings = [...this.slot.warnings].map(([call, what]) =>
      aboutScheme(this.run.scheme, `in ${call}`, what),
    );
    return {
      ...this.metrics.finish(this.rule === "random"),
      ...this.workload.finish?.(),
      ...(warnings.length > 0 && { warnings }),
    };
  }

  private startDrop(drop: number): void {
    const { call, stream } = this.replicate;
    const { slot, random } = this;
    slot.drop = drop;
    slot.stream.startDrop(drop);
    if (this.isModule) slot.lastRates.startDrop();
    this.frame.startDrop?.();
    this.shared.radio.nr?.startDrop();
    random.startDrop(drop);
    call.seedStream(stream.address, random.bits(), random.bits());
    if (!this.workload.queues) this.accounts?.open(this.rule === "fair");
    const keepsRows = drop >= this.run.rowsFrom && drop < this.run.rowsTo;
    this.workload.startDrop?.(drop, keepsRows);
    this.metrics.startDrop(drop, keepsRows);
  }

  /** Completes the allocation from its picks, and lists the links. */
  private allocate(): void {
    const { call, scene, schedule, allocation, links, users } = this.replicate;
    const { sparing } = this.shared.radio;
    call.setBeams(allocation.address, schedule.address);
    call.setLoads(scene.scale.address, addressOf(allocation.radiated));
    const needsAll = this.needsAllLinks || sparing.isOnRequest;
    call.listLinks(links.address, allocation.address, users.record.address, needsAll);
    sparing.settle();
  }

  /** Gives the links their rates, and those to all that keeps count. */
  private settle(time: number, index: number): void {
    const { call, model, allocation, links } = this.replicate;
    const { workload } = this;
    const { nr } = this.shared.radio;
    if (nr) nr.rate(time, workload.queues);
    else call.rateLinks(model.address, links.address, allocation.address);
    this.accounts?.credit(workload.lengthAt(index), this.rule === "fair");
    if (this.isModule) this.slot.lastRates.note(time);
    const share = workload.shareAt(time, index);
    if (share > 0) this.metrics.addSlot(time, share);
    workload.endSlot?.(time);
  }
}
