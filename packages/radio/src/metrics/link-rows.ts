import { IS_EDGE, IS_INDOOR, IS_MEASURED, MOST_SPARERS } from "../../generated/kernel.ts";
import type { Replicate } from "../replicate.ts";
import type { UserRows } from "../results.ts";
import type { Geometry } from "./geometry.ts";
import { type ColumnArrays, RowBuffer } from "./row-buffer.ts";

const COLUMNS: ColumnArrays<UserRows> = {
  dropIndex: Int32Array,
  slot: Int32Array,
  userIndex: Int32Array,
  station: Int32Array,
  partner: Int32Array,
  cluster: Int32Array,
  clusterSize: Int32Array,
  x: Float64Array,
  y: Float64Array,
  isEdge: Uint8Array,
  isIndoor: Uint8Array,
  candidates: Int32Array,
  timeShare: Float64Array,
  sinr: Float32Array,
  rate: Float32Array,
  receivedPowerDbm: Float32Array,
  geometrySinrDb: Float32Array,
};

/** One scheme's rows: one for each measured user that a slot serves. */
export class LinkRows {
  private readonly buffer: RowBuffer<UserRows>;

  constructor(
    private readonly replicate: Replicate,
    private readonly geometry: Geometry,
    run: number,
    slots: number,
  ) {
    const { outbox, schedule } = replicate;
    const expected = slots * schedule.stations * schedule.usersPerSlot;
    this.buffer = new RowBuffer(COLUMNS, expected, (rows) => outbox.push({ kind: "rows", run, rows }));
  }

  /** Adds the links of the slot at hand. */
  add(drop: number, slot: number, share: number): void {
    const { links, users, schedule, allocation } = this.replicate;
    const { count, flags, sinr } = links;
    const next = schedule.nextInCluster;
    const { gainDb, sinrDb } = this.geometry.ofLinks();
    for (let link = 0; link < count; link++) {
      if (!(flags[link] & IS_MEASURED) || !Number.isFinite(sinr[link])) continue;
      const user = links.user[link];
      const station = links.station[link];
      const pick = links.pick[link];
      const sparers = allocation.sparerCount[pick];
      let lowest = station;
      let size = 1;
      for (let s = next[station]; s >= 0 && s !== station; s = next[s], size++) lowest = Math.min(lowest, s);
      const row = this.buffer.add();
      const rows = this.buffer.columns;
      rows.dropIndex[row] = drop;
      rows.slot[row] = slot;
      rows.userIndex[row] = users.id(user);
      rows.station[row] = station;
      rows.partner[row] = size === 1 && sparers > 0 ? allocation.sparers[MOST_SPARERS * pick] : next[station];
      rows.cluster[row] = lowest;
      rows.clusterSize[row] = Math.max(size, 1 + sparers);
      rows.x[row] = links.x[link];
      rows.y[row] = links.y[link];
      rows.isEdge[row] = flags[link] & IS_EDGE ? 1 : 0;
      rows.isIndoor[row] = flags[link] & IS_INDOOR ? 1 : 0;
      rows.candidates[row] = allocation.candidates[pick];
      rows.timeShare[row] = share;
      rows.sinr[row] = sinr[link];
      rows.rate[row] = links.rate[link];
      rows.receivedPowerDbm[row] = this.geometry.transmitPowerDbm + gainDb[user];
      rows.geometrySinrDb[row] = sinrDb[user];
    }
  }

  flush(): void {
    this.buffer.flush();
  }
}
