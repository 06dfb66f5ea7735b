import { IS_MEASURED } from "../../generated/kernel.ts";
import type { Accounts } from "../allocation/accounts.ts";
import { slotSecondsOf } from "../choices.ts";
import type { Replicate } from "../replicate.ts";
import type { Summary } from "../results.ts";
import type { TrafficOptions } from "../types.ts";
import type { Workload } from "../workload.ts";
import { Arrivals } from "./arrivals.ts";
import { Backlog } from "./backlog.ts";
import { FileMetrics } from "./file-metrics.ts";
import { type QueuedFile, Queues } from "./queues.ts";

const GOLDEN_RATIO = 0.6180339887498949;

/** One scheme's files: they arrive, wait, are sent or dropped, and are measured if they arrive from `start` up to `end`. */
export class Traffic implements Workload {
  readonly slots: number;
  readonly queues: Queues;
  private readonly start: number;
  private readonly end: number;
  private readonly timeout: number;
  private readonly slotSeconds: number;
  private readonly arrivals: Arrivals;
  private readonly metrics: FileMetrics;
  /** Where each of a frame's slots ends, if they are not all equally long. */
  private readonly bounds: number[] | undefined;
  private flags: Uint8Array = new Uint8Array(0);
  /** The files of measured users that are not over. */
  private open = 0;
  /** Over the measured slots of all drops. */
  private readonly sums = { offeredBits: 0, earlyOpen: 0, lateOpen: 0 };
  /** [station] Over the same. */
  private readonly busySlots: Float64Array;
  private readonly servedBits: Float64Array;

  constructor(
    private readonly replicate: Replicate,
    private readonly options: TrafficOptions,
    private readonly shares: readonly number[],
    private readonly accounts: Accounts | undefined,
    run: number,
  ) {
    const { trial, users, schedule } = replicate;
    this.slotSeconds = slotSecondsOf(trial.radio);
    this.slots = Math.max(1, Math.round(options.seconds / this.slotSeconds));
    this.start = Math.round(options.warmup / this.slotSeconds);
    this.end = this.start + this.slots;
    this.timeout = Math.max(1, Math.round(options.timeout / this.slotSeconds));
    this.arrivals = new Arrivals(trial, options, schedule.stations, users);
    this.busySlots = new Float64Array(schedule.stations);
    this.servedBits = new Float64Array(schedule.stations);
    this.metrics = new FileMetrics(replicate, run, this.slotSeconds);
    this.queues = new Queues(users.total, new Backlog(replicate), (file, end) => this.close(file, end));
    let sum = 0;
    if (shares.some((share) => share !== shares[0])) this.bounds = shares.map((share) => (sum += share));
  }

  startDrop(drop: number, keepsRows: boolean): void {
    this.flags = this.replicate.users.place().flags;
    this.open = 0;
    this.queues.clear();
    this.arrivals.startDrop(drop);
    this.metrics.startDrop(drop, keepsRows);
  }

  /** An empty network skips to the next arrival. The drop lasts until every measured file is over. */
  nextSlot(from: number): number {
    const { queues, arrivals } = this;
    queues.dropLate(from, this.timeout);
    const time = queues.oldest ? from : Math.max(from, arrivals.slot);
    if (time >= this.end && (this.options.leavesFiles || (queues.oldest?.arrival ?? time) >= this.end))
      return Infinity;
    for (; arrivals.slot <= time; arrivals.advance()) this.admit();
    return time;
  }

  /** Slots are equally long, so those of a frame with unequal shares come round as often as their shares say. */
  indexAt(time: number): number {
    if (!this.bounds) return time % this.shares.length;
    const place = (time * GOLDEN_RATIO) % 1;
    return Math.max(
      0,
      this.bounds.findIndex((bound) => place < bound),
    );
  }

  shareAt(time: number): number {
    return this.isMeasured(time) ? 1 / this.slots : 0;
  }

  lengthAt(): number {
    return 1;
  }

  endSlot(time: number): void {
    const { sums, queues, open } = this;
    const { count, user, station, rate } = this.replicate.links;
    const symbols = this.options.bandwidthMhz * 1e6 * this.slotSeconds;
    this.accounts?.age();
    const weight = Number(this.isMeasured(time));
    for (let link = 0; link < count; link++) {
      this.servedBits[station[link]] += weight * queues.send(user[link], rate[link] * symbols, time);
      if (link === 0 || station[link] !== station[link - 1]) this.busySlots[station[link]] += weight;
    }
    if (weight === 0) return;
    if (2 * time < this.start + this.end) sums.earlyOpen += open;
    else sums.lateOpen += open;
  }

  finish(): Pick<Summary, "traffic"> {
    const { sums, slots } = this;
    const { trial, schedule } = this.replicate;
    const stationSlots = trial.drops * slots * schedule.stations;
    const early = Math.ceil(slots / 2);
    const totalOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
    return {
      traffic: {
        ...this.metrics.finish(),
        byStation: {
          ...this.metrics.byStation,
          busySeconds: this.busySlots.map((busy) => busy * this.slotSeconds),
          servedMegabits: this.servedBits.map((bits) => bits / 1e6),
        },
        offeredMbps: this.options.offeredMbps,
        stationSeconds: stationSlots * this.slotSeconds,
        busySeconds: totalOf(this.busySlots) * this.slotSeconds,
        offeredMegabits: sums.offeredBits / 1e6,
        servedMegabits: totalOf(this.servedBits) / 1e6,
        earlyOpenFiles: sums.earlyOpen / early / trial.drops,
        lateOpenFiles: sums.lateOpen / (slots - early || 1) / trial.drops,
      },
    };
  }

  private isMeasured(slot: number): boolean {
    return slot >= this.start && slot < this.end;
  }

  private admit(): void {
    const { count: index, slot: arrival, user, bits } = this.arrivals;
    const file = {
      index,
      user,
      arrival,
      bits,
      left: bits,
      isOver: false,
      behind: undefined,
      later: undefined,
    };
    if (this.queues.add(file)) this.accounts?.join(user);
    if (this.isMeasured(arrival)) this.sums.offeredBits += bits;
    this.open += this.flags[user] & IS_MEASURED;
  }

  private close(file: QueuedFile, end: number): void {
    if (!(this.flags[file.user] & IS_MEASURED)) return;
    this.open--;
    if (this.isMeasured(file.arrival)) this.metrics.add(file, end);
  }
}
