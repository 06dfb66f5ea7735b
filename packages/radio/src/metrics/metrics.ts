import * as K from "../../generated/kernel.ts";
import type { Replicate } from "../replicate.ts";
import type { Summary } from "../results.ts";
import type { SchemeRun } from "../types.ts";
import type { Geometry } from "./geometry.ts";
import { newBins, readBins } from "./histograms.ts";
import { LinkRows } from "./link-rows.ts";
import { LongRun } from "./long-run.ts";

/** From the users by how many thresholds their rate exceeds, those who exceed each threshold, per drop. */
function aboveThresholds(byRate: Float64Array, drops: number, most = Infinity): Float64Array {
  const above = new Float64Array(K.THRESHOLD_COUNT);
  for (let i = K.THRESHOLD_COUNT - 1, weight = 0; i >= 0; i--) {
    weight += byRate[i + 1];
    // The sums round differently, and a coverage must not pass 1.
    above[i] = Math.min(weight, most) / drops;
  }
  return above;
}

/** What one scheme's measured users get: its summary, and its rows. */
export class Metrics {
  readonly longRun: LongRun | undefined;
  private readonly tally: K.Tally;
  private readonly rows: LinkRows | undefined;
  private drop = 0;
  private keepsRows = false;

  /** `index` is the run's place in its events, and `slots` is the length of a drop. */
  constructor(
    private readonly replicate: Replicate,
    private readonly geometry: Geometry,
    run: SchemeRun,
    index: number,
    slots: number,
  ) {
    const { arena, trial } = replicate;
    // Under traffic, the rows are those of the files.
    const rowDrops = trial.traffic ? 0 : Math.max(0, Math.min(run.rowsTo, trial.drops) - run.rowsFrom);
    if (rowDrops > 0) this.rows = new LinkRows(replicate, geometry, index, rowDrops * slots);
    if (trial.slots !== undefined) this.longRun = new LongRun(replicate, geometry, index, rowDrops);
    this.tally = new K.Tally(arena, {
      byRate: K.THRESHOLD_COUNT + 1,
      typicalByRate: K.THRESHOLD_COUNT + 1,
      byUsersAtOnce: trial.radio.antennas + 1,
      userThroughput: this.longRun?.throughput,
      userTime: this.longRun?.time,
      sinrs: trial.percentiles ? newBins(arena) : undefined,
      rates: trial.percentiles ? newBins(arena) : undefined,
    });
  }

  startDrop(drop: number, keepsRows: boolean): void {
    this.drop = drop;
    this.keepsRows = keepsRows;
    this.longRun?.startDrop(drop, this.keepsRows);
  }

  /** Adds the slot at hand, which has this share of the drop's time. */
  addSlot(time: number, share: number): void {
    const { call, links, allocation } = this.replicate;
    call.tallySlot(this.tally.address, links.address, allocation.address, share);
    if (this.keepsRows) this.rows?.add(this.drop, time, share);
  }

  /** Hands on the last rows. Only `randomPicks` are a sample of their candidates, and so give the typical user. */
  finish(randomPicks: boolean): Summary {
    const { tally } = this;
    const { drops } = this.replicate.trial;
    const { sinrs, rates } = tally;
    this.rows?.flush();
    const typicalAbove = aboveThresholds(tally.typicalByRate, drops);
    return {
      edgeThroughput: tally.edgeThroughput / drops,
      sumThroughput: tally.throughput / drops,
      users: tally.users / drops,
      edgeUsers: tally.edgeUsers / drops,
      unboundedLinks: tally.unbounded,
      noiseLimitedUsers: tally.noiseLimited / drops,
      above: aboveThresholds(tally.byRate, drops, tally.users),
      usersAtOnce: this.usersAtOnce(),
      ...(randomPicks && { typicalUsers: typicalAbove[0] + tally.typicalByRate[0] / drops, typicalAbove }),
      ...(this.longRun && { longRun: this.longRun.finish() }),
      ...(sinrs &&
        rates && {
          histograms: [readBins("sinr_db", sinrs), readBins("rate", rates), ...this.geometry.histograms()],
        }),
    };
  }

  private usersAtOnce(): Float64Array {
    const { trial, schedule } = this.replicate;
    const { byUsersAtOnce } = this.tally;
    const last = Math.max(
      0,
      byUsersAtOnce.findLastIndex((stations) => stations > 0),
    );
    const perDrop = byUsersAtOnce.slice(0, last + 1).map((stations) => stations / trial.drops);
    perDrop[0] = Math.max(0, schedule.stations - perDrop.reduce((sum, stations) => sum + stations, 0));
    return perDrop;
  }
}
