import { Random } from "@chromacell/random";
import * as K from "../generated/kernel.ts";
import { aboutScheme, prepareScheme, schemeFault } from "./check-scheme.ts";
import { THRESHOLD_COUNT, THRESHOLD_STEP } from "./constants.ts";
import { Bins } from "./histograms.ts";
import { addressOf } from "./kernel.ts";
import { LinkRows } from "./link-rows.ts";
import { LongRun } from "./long-run.ts";
import type { Replicate } from "./replicate.ts";
import { type Shortcut, shortcutFor } from "./schemes/shortcuts.ts";
import type { Stage } from "./stage.ts";
import type { Histogram, SchemeRun, Summary } from "./types.ts";
import { typicalOf } from "./typical-user.ts";

type Schedule = ReturnType<typeof prepareScheme> | (Shortcut & { readonly timetable?: undefined });

/** Takes one scheme through the slots of each drop, and sums up what its users get. */
export class SchemeStage implements Stage {
  readonly fair: boolean;
  private readonly schedule: Schedule;
  /** Per slot of the frame, its share of a whole drop's time. */
  private readonly shares: readonly number[];
  private readonly slots: number;
  private readonly random: Random;
  /** As assembly/tally.ts fills them. */
  private readonly totals: Float64Array;
  private readonly histogram: Float64Array;
  private readonly rows: LinkRows | undefined;
  private readonly longRun: LongRun | undefined;
  /** The histograms of SINR and rate, for percentiles. */
  private readonly bins: readonly [Bins, Bins] | undefined;
  /** What the scheme did that had no effect, by the place where it did it. */
  private readonly warnings = new Map<string, string>();
  private drop = 0;
  private slot = 0;
  private slotIsOpen = false;

  constructor(
    private readonly replicate: Replicate,
    private readonly run: SchemeRun,
    index: number,
  ) {
    const { trial, kernel, network } = replicate;
    this.schedule =
      shortcutFor(run.scheme, replicate) ??
      prepareScheme(run.scheme, network, trial.options?.[run.scheme.name]);
    const { shares, timetable } = this.schedule;
    const frames = Math.ceil((trial.slots ?? 1) / shares.length);
    this.fair = (timetable?.scheduler ?? trial.radio.scheduler) === "fair";
    this.shares = [...shares].map((share) => share / frames);
    this.slots = frames * shares.length;
    this.random = new Random(trial.seed, trial.replicate, `scheme ${run.scheme.name}`);
    this.totals = kernel.allocate(Float64Array, K.TOTALS);
    this.histogram = kernel.allocate(Float64Array, 2 * (THRESHOLD_COUNT + 1));
    this.rows = run.rowsFrom < run.rowsTo ? new LinkRows(replicate, index) : undefined;
    this.longRun = trial.slots === undefined ? undefined : new LongRun(replicate, index);
    this.bins = trial.percentiles ? [new Bins(kernel, "sinr_db"), new Bins(kernel, "rate")] : undefined;
  }

  startDrop(drop: number): void {
    const { random } = this;
    const { call } = this.replicate.kernel;
    this.drop = drop;
    this.slot = 0;
    random.startDrop(drop);
    call.seedStreams(random.bits(), random.bits());
    const { state } = random;
    call.seedPairing(state[0], state[1], state[2], state[3]);
    if (this.fair) call.openAccounts();
    this.longRun?.startDrop();
  }

  advance(): boolean {
    const keepRows = this.drop >= this.run.rowsFrom && this.drop < this.run.rowsTo;
    if (this.slot === this.slots) return this.longRun?.settle(this.drop, keepRows) ?? false;
    const { links, kernel } = this.replicate;
    const index = this.slot % this.shares.length;
    const share = this.shares[index];
    if (!this.slotIsOpen) links.start(this.fair ? share : 0, this.fillSlot(index));
    this.slotIsOpen = links.advance();
    if (this.slotIsOpen) return true;

    const { totals, histogram } = this;
    kernel.call.tallyLinks(
      links.count,
      share,
      addressOf(totals),
      addressOf(histogram),
      THRESHOLD_STEP,
      THRESHOLD_COUNT,
    );
    if (this.fair) kernel.call.creditServed(links.count, share);
    if (this.longRun) kernel.call.accountLinks(links.count, share);
    if (this.bins) kernel.call.binLinks(links.count, share, this.bins[0].address, this.bins[1].address);
    if (keepRows) this.rows?.add(this.drop, this.slot, share);
    this.slot++;
    return true;
  }

  /** Hands on the last rows, and returns the summary. It adds its histograms to those that all schemes share. */
  finish(shared: readonly Histogram[] = []): Summary {
    const { totals, histogram } = this;
    const { drops, radio } = this.replicate.trial;
    this.rows?.flush();
    const above = new Float64Array(THRESHOLD_COUNT);
    for (let i = THRESHOLD_COUNT - 1, weight = 0; i >= 0; i--) {
      weight += histogram[i + 1];
      // The two sums round differently, and a coverage must not pass 1.
      above[i] = Math.min(weight, totals[K.TOTAL_USERS]) / drops;
    }
    return {
      edgeThroughput: totals[K.TOTAL_EDGE_THROUGHPUT] / drops,
      sumThroughput: totals[K.TOTAL_THROUGHPUT] / drops,
      users: totals[K.TOTAL_USERS] / drops,
      edgeUsers: totals[K.TOTAL_EDGE_USERS] / drops,
      unboundedLinks: totals[K.TOTAL_UNBOUNDED],
      noiseLimitedUsers: totals[K.TOTAL_NOISE_LIMITED] / drops,
      above,
      // The fair rule picks no random sample of its candidates.
      ...(!this.fair && typicalOf(histogram.subarray(THRESHOLD_COUNT + 1), drops * radio.usersPerSlot)),
      ...(this.longRun && { longRun: this.longRun.finish() }),
      ...(this.bins && { histograms: [...this.bins.map((bins) => bins.read()), ...shared] }),
      ...(this.warnings.size > 0 && {
        warnings: [...this.warnings].map(([place, what]) =>
          aboutScheme(this.run.scheme, `in ${place}`, what),
        ),
      }),
    };
  }

  /** Returns whether the slot is plain, as `CheckedSlot` means it. */
  private fillSlot(index: number): boolean {
    const { schedule } = this;
    if (!schedule.timetable) {
      schedule.fill(index);
      return true;
    }
    const { slot, trial } = this.replicate;
    slot.open(index, this.random, this.warnings);
    try {
      const result: unknown = schedule.timetable.schedule(slot);
      if (result instanceof Promise) {
        result.catch(() => {});
        throw new Error("schedule returned a promise. Fill the slot before returning, without async");
      }
    } catch (cause) {
      throw schemeFault(
        this.run.scheme,
        `slot ${this.slot} of drop ${this.drop} in replicate ${trial.replicate}`,
        cause,
      );
    }
    return slot.isPlain;
  }
}
