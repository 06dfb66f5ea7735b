import { IS_EDGE, IS_INDOOR, IS_MEASURED } from "../../generated/kernel.ts";
import type { Replicate } from "../replicate.ts";
import type { LongRunSummary, UserTotals } from "../results.ts";
import { inSteps, type Steps } from "../steps.ts";
import type { Geometry } from "./geometry.ts";
import { OctaveBins } from "./histograms.ts";
import { type ColumnArrays, RowBuffer } from "./row-buffer.ts";

const COLUMNS: ColumnArrays<UserTotals> = {
  dropIndex: Int32Array,
  userIndex: Int32Array,
  station: Int32Array,
  x: Float64Array,
  y: Float64Array,
  isEdge: Uint8Array,
  isIndoor: Uint8Array,
  timeShare: Float64Array,
  throughput: Float64Array,
  receivedPowerDbm: Float32Array,
  geometrySinrDb: Float32Array,
};

/** Settling a user takes about as long as this many links. */
const USER_WORK = 250;

/** What each measured user gets from one scheme over a whole drop. */
export class LongRun {
  /** [user] The kernel adds each slot to these. */
  readonly throughput: Float64Array;
  readonly time: Float64Array;
  private readonly buffer: RowBuffer<UserTotals>;
  private readonly bins = new OctaveBins();
  private readonly sums = {
    users: 0,
    edgeUsers: 0,
    unserved: 0,
    unscheduled: 0,
    throughput: 0,
    edgeThroughput: 0,
    squaredThroughput: 0,
    logThroughput: 0,
  };
  private drop = 0;
  private keepsRows = false;

  constructor(
    private readonly replicate: Replicate,
    private readonly geometry: Geometry,
    run: number,
    rowDrops: number,
  ) {
    const { arena, users, outbox } = replicate;
    this.throughput = arena.column(Float64Array, users.total);
    this.time = arena.column(Float64Array, users.total);
    this.buffer = new RowBuffer(COLUMNS, rowDrops * users.total, (totals) =>
      outbox.push({ kind: "totals", run, totals }),
    );
  }

  startDrop(drop: number, keepsRows: boolean): void {
    this.drop = drop;
    this.keepsRows = keepsRows;
    this.throughput.fill(0);
    this.time.fill(0);
  }

  *endDrop(): Steps {
    const { users } = this.replicate;
    const { x, y, flags } = users.place();
    const geometry = this.keepsRows ? yield* this.geometry.ofUsers() : undefined;
    yield* inSteps(users.total, USER_WORK, (first, end) => {
      for (let user = first; user < end; user++) {
        if (!(flags[user] & IS_MEASURED)) continue;
        const isEdge = flags[user] & IS_EDGE ? 1 : 0;
        this.count(user, isEdge);
        if (!geometry) continue;
        const row = this.buffer.add();
        const rows = this.buffer.columns;
        rows.dropIndex[row] = this.drop;
        rows.userIndex[row] = users.id(user);
        rows.station[row] = users.strongest(user, 0);
        rows.x[row] = x[user];
        rows.y[row] = y[user];
        rows.isEdge[row] = isEdge;
        rows.isIndoor[row] = flags[user] & IS_INDOOR ? 1 : 0;
        rows.timeShare[row] = this.time[user];
        rows.throughput[row] = this.throughput[user];
        rows.receivedPowerDbm[row] = this.geometry.transmitPowerDbm + geometry.gainDb[user];
        rows.geometrySinrDb[row] = geometry.sinrDb[user];
      }
    });
  }

  finish(): LongRunSummary {
    this.buffer.flush();
    return { ...this.sums, ...this.bins.read() };
  }

  private count(user: number, isEdge: number): void {
    const { sums } = this;
    const throughput = this.throughput[user];
    sums.users++;
    sums.edgeUsers += isEdge;
    sums.throughput += throughput;
    sums.edgeThroughput += isEdge * throughput;
    sums.squaredThroughput += throughput * throughput;
    if (this.time[user] === 0) sums.unscheduled++;
    if (throughput > 0) {
      sums.logThroughput += Math.log(throughput);
      this.bins.add(throughput);
    } else {
      sums.unserved++;
    }
  }
}
