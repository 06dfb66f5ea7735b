import { fromDb, toDb } from "../antenna/pattern.ts";
import type { Heard } from "../predictor.ts";
import type { Powers } from "../tuning/log.ts";

/** The most cells that a point of a simulator's table gets, and the most entries in all. */
export const MOST_CELLS = 32;
const MOST_ENTRIES = 10_000_000;

export const cellsPerPoint = (points: number): number =>
  Math.min(MOST_CELLS, Math.floor(MOST_ENTRIES / points));

/** The strongest cells. The weaker half of them share the power of the rest, so that the interference stays whole. */
export function strongestWithRest(cells: readonly Heard[], most: number): Heard[] {
  const ranked = cells.toSorted((a, b) => b[1] - a[1]);
  const sharing = Math.ceil(most / 2);
  const each = ranked.slice(most).reduce((sum, [, dbm]) => sum + fromDb(dbm), 0) / sharing;
  return ranked.slice(0, most).map(([station, dbm], rank) => {
    const raised = rank < most - sharing ? dbm : toDb(fromDb(dbm) + each);
    return [station, Math.round(100 * raised) / 100];
  });
}

/** A table of the cells that `cellsAt` gives each point. */
export function tableOf(points: number, cellsAt: (point: number) => readonly Heard[]): Powers {
  const first = new Int32Array(points + 1);
  const [stations, powers]: number[][] = [[], []];
  for (let point = 0; point < points; point++) {
    for (const [station, dbm] of cellsAt(point).toSorted((a, b) => a[0] - b[0])) {
      stations.push(station);
      powers.push(dbm);
    }
    first[point + 1] = stations.length;
  }
  return { first, station: Int32Array.from(stations), powerDbm: Float64Array.from(powers) };
}
