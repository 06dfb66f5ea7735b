import { groupBy } from "@chromacell/text";

/** A place of a log, with the stations that were heard there and their RSRP in dBm. */
export interface Logged {
  readonly x: number;
  readonly y: number;
  readonly stations: Int32Array;
  readonly rsrp: Float64Array;
  readonly strongest: number;
  /** Where the log's list is full, its weakest reading, which no missing cell exceeds. Otherwise −∞. */
  readonly lastListed: number;
}

/** A table of powers: point p has the entries from `first[p]` up to `first[p + 1]`. */
export interface Powers {
  readonly first: Int32Array;
  readonly station: Int32Array;
  readonly powerDbm: Float64Array;
}

/** Few places hear as many cells as the best does, unless the list has a limit. */
const FULL_LISTS = 0.02;

/** The places of a table of powers, each of which is `overDb` more than its RSRP. */
export function logOf(points: Float64Array, { first, station, powerDbm }: Powers, overDb: number): Logged[] {
  const lengths = first.subarray(1).map((end, point) => end - first[point]);
  const longest = lengths.reduce((most, length) => Math.max(most, length));
  const isLimited = lengths.filter((length) => length === longest).length > FULL_LISTS * lengths.length;
  const all = powerDbm.map((dbm) => dbm - overDb);
  return Array.from(lengths, (length, point) => {
    const rsrp = all.subarray(first[point], first[point + 1]);
    return {
      x: points[2 * point],
      y: points[2 * point + 1],
      stations: station.subarray(first[point], first[point + 1]),
      rsrp,
      strongest: Math.max(...rsrp),
      lastListed: isLimited && length === longest ? Math.min(...rsrp) : -Infinity,
    };
  });
}

/** The places, gathered by the square of a grid in which they lie. `side` is metres. */
export function bySquare(log: readonly Logged[], side: number): Logged[][] {
  return [...groupBy(log, ({ x, y }) => Math.floor(x / side) * 2 ** 26 + Math.floor(y / side)).values()];
}

/** At most that many items, evenly spaced in their order. */
export function evenly<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}
