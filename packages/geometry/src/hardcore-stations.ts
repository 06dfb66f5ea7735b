import type { Random } from "@chromacell/random";
import { InputError } from "@chromacell/text";
import type { HardcoreLayout } from "./types.ts";

/** The most of the window that discs of diameter `minDistance` may cover. Random placement jams near 0.547. */
const MAX_PACKING = 0.5;
/** A window is wide if each side is at least this many times `minDistance`. A narrower torus may jam much sooner. */
const WIDE = 3;
/** Throws per station, after which a placement is taken to be jammed and is started again. */
const THROWS = 1000;
const RESTARTS = 1000;

const isWide = ({ width, height, minDistance }: HardcoreLayout): boolean =>
  Math.min(width, height) >= WIDE * minDistance;

/** The highest density, per km², that `hardcoreStations` reaches with this distance and window. */
export function maxHardcoreDensity(layout: HardcoreLayout): number {
  const disc = Math.PI * layout.minDistance ** 2;
  const packed = (4e6 * MAX_PACKING) / disc;
  if (isWide(layout) || !layout.wrapAround) return packed;
  // On a narrow torus, allow only as many as leave room for the last wherever the others fall.
  const area = layout.width * layout.height;
  return Math.min(packed, (1e6 * (1 + Math.floor((0.9 * area) / disc))) / area);
}

/**
 * Random sequential adsorption: throws stations uniformly, and keeps those far enough from all before.
 * Distances wrap around in any wide window, or stations would crowd along its border and thin out inside.
 */
export function hardcoreStations(layout: HardcoreLayout, count: number, random: Random): Float64Array {
  for (let attempt = 0; attempt < RESTARTS; attempt++) {
    const buckets = new StationBuckets(layout, count);
    for (let throws = THROWS * count; throws > 0 && buckets.placed < count; throws--) {
      buckets.place(random.uniform() * layout.width, random.uniform() * layout.height);
    }
    if (buckets.placed === count) return buckets.stations;
  }
  throw new InputError(
    `${count} stations do not fit ${layout.minDistance} m apart in ${layout.width} x ${layout.height} m. Lower layout.density or layout.minDistance.`,
  );
}

/** The stations so far, in buckets at least `minDistance` wide, so that a throw checks only nine. */
class StationBuckets {
  readonly stations: Float64Array;
  placed = 0;
  private readonly columns: number;
  private readonly rows: number;
  private readonly wraps: boolean;
  /** Linked lists: per bucket its last station, and per station the one before it; -1 ends a list. */
  private readonly last: Int32Array;
  private readonly previous: Int32Array;

  constructor(
    private readonly layout: HardcoreLayout,
    count: number,
  ) {
    const { width, height, minDistance } = layout;
    const side = Math.max(minDistance, Math.sqrt((width * height) / (4 * count + 1)));
    this.columns = Math.max(1, Math.min(Math.floor(width / side), 4 * count));
    this.rows = Math.max(1, Math.min(Math.floor(height / side), 4 * count));
    this.wraps = layout.wrapAround || isWide(layout);
    this.stations = new Float64Array(2 * count);
    this.last = new Int32Array(this.columns * this.rows).fill(-1);
    this.previous = new Int32Array(count);
  }

  /** Adds a station, unless another is too near. */
  place(x: number, y: number): void {
    const { columns, rows } = this;
    const column = Math.floor((x / this.layout.width) * columns);
    const row = Math.floor((y / this.layout.height) * rows);
    for (let r = row + rows - 1; r <= row + rows + 1; r++) {
      for (let c = column + columns - 1; c <= column + columns + 1; c++) {
        if (this.blocks((r % rows) * columns + (c % columns), x, y)) return;
      }
    }
    this.stations[2 * this.placed] = x;
    this.stations[2 * this.placed + 1] = y;
    this.previous[this.placed] = this.last[row * columns + column];
    this.last[row * columns + column] = this.placed++;
  }

  private blocks(bucket: number, x: number, y: number): boolean {
    const { width, height, minDistance } = this.layout;
    for (let station = this.last[bucket]; station !== -1; station = this.previous[station]) {
      let dx = Math.abs(this.stations[2 * station] - x);
      let dy = Math.abs(this.stations[2 * station + 1] - y);
      if (this.wraps) {
        dx = Math.min(dx, width - dx);
        dy = Math.min(dy, height - dy);
      }
      if (dx * dx + dy * dy < minDistance * minDistance) return true;
    }
    return false;
  }
}
