import { IS_EDGE, IS_INDOOR } from "../../generated/kernel.ts";
import { MAX_ROWS } from "../constants.ts";
import { OctaveBins } from "../metrics/histograms.ts";
import { type ColumnArrays, RowBuffer } from "../metrics/row-buffer.ts";
import type { Replicate } from "../replicate.ts";
import type { FileRows, FileTotals } from "../results.ts";
import type { QueuedFile } from "./queues.ts";

const COLUMNS: ColumnArrays<FileRows> = {
  dropIndex: Int32Array,
  fileIndex: Int32Array,
  userIndex: Int32Array,
  station: Int32Array,
  x: Float64Array,
  y: Float64Array,
  isEdge: Uint8Array,
  isIndoor: Uint8Array,
  arrival: Float64Array,
  sizeMb: Float32Array,
  seconds: Float32Array,
  mbps: Float32Array,
  isDropped: Uint8Array,
};

/** What one scheme's measured files get. */
export class FileMetrics {
  /** [station] Its users' files, and the sum of their throughputs. */
  readonly byStation: Readonly<Record<"files" | "mbps", Float64Array>>;
  private readonly totals = {
    files: 0,
    edgeFiles: 0,
    dropped: 0,
    mbps: 0,
    edgeMbps: 0,
    megabits: 0,
    seconds: 0,
  };
  private readonly bins = new OctaveBins();
  private readonly buffer: RowBuffer<FileRows>;
  private drop = 0;
  private keepsRows = false;

  constructor(
    private readonly replicate: Replicate,
    run: number,
    private readonly slotSeconds: number,
  ) {
    const { stations } = replicate.schedule;
    this.byStation = { files: new Float64Array(stations), mbps: new Float64Array(stations) };
    this.buffer = new RowBuffer(COLUMNS, MAX_ROWS, (files) =>
      replicate.outbox.push({ kind: "files", run, files }),
    );
  }

  startDrop(drop: number, keepsRows: boolean): void {
    this.drop = drop;
    this.keepsRows = keepsRows;
  }

  /** Adds a file whose last slot was the one before `end`. */
  add({ index, user, arrival, bits, left }: QueuedFile, end: number): void {
    const { totals } = this;
    const { users } = this.replicate;
    const { x, y, flags } = users.place();
    const isEdge = flags[user] & IS_EDGE ? 1 : 0;
    const seconds = (end - arrival) * this.slotSeconds;
    const mbps = left > 0 ? 0 : bits / 1e6 / seconds;
    const station = users.strongest(user, 0);
    this.byStation.files[station]++;
    this.byStation.mbps[station] += mbps;
    totals.files++;
    totals.edgeFiles += isEdge;
    totals.mbps += mbps;
    totals.edgeMbps += isEdge * mbps;
    totals.megabits += (bits - left) / 1e6;
    totals.seconds += seconds;
    if (left > 0) totals.dropped++;
    else this.bins.add(mbps);
    if (!this.keepsRows) return;

    const row = this.buffer.add();
    const rows = this.buffer.columns;
    rows.dropIndex[row] = this.drop;
    rows.fileIndex[row] = index;
    rows.userIndex[row] = users.id(user);
    rows.station[row] = station;
    rows.x[row] = x[user];
    rows.y[row] = y[user];
    rows.isEdge[row] = isEdge;
    rows.isIndoor[row] = flags[user] & IS_INDOOR ? 1 : 0;
    rows.arrival[row] = arrival * this.slotSeconds;
    rows.sizeMb[row] = bits / 8e6;
    rows.seconds[row] = seconds;
    rows.mbps[row] = mbps;
    rows.isDropped[row] = left > 0 ? 1 : 0;
  }

  finish(): FileTotals {
    this.buffer.flush();
    return { ...this.totals, ...this.bins.read() };
  }
}
