import type { Graph } from "@chromacell/geometry";
import type { CoordinationGraph } from "./types.ts";

/** A graph of pairs as a coordination graph. The two share their arrays. */
export function fromPairs({ stations, pairs, area }: Graph): CoordinationGraph {
  return { stations, size: 2, members: pairs, weight: area };
}

export function toPairs({ stations, members, weight }: CoordinationGraph): Graph {
  return { stations, pairs: members, area: weight };
}

/** The stations of one set, in rising order. */
export function membersOf({ size, members }: CoordinationGraph, set: number): Int32Array {
  return members.subarray(size * set, size * (set + 1));
}

/** Orders two sets of one size by their stations. */
function compareSets(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((station, i) => station !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}

/**
 * Weights each set of `size` stations by the users whose strongest stations they are. Every user adds the weight
 * `each`. `strongest` is [user][ranks], with -1 past the last station that a user hears. A user who hears fewer
 * than `size` stations counts toward no set.
 */
export function tallySets(
  strongest: Int32Array,
  { stations, ranks, size, each }: Readonly<Record<"stations" | "ranks" | "size" | "each", number>>,
): CoordinationGraph {
  const found = new Map<number | string, { readonly set: number[]; users: number }>();
  // A number is a much quicker key than a text, where it can hold the whole set.
  const fitsNumber = stations ** size <= Number.MAX_SAFE_INTEGER;
  const set = new Array<number>(size).fill(0);
  for (let start = 0; start < strongest.length; start += ranks) {
    if (strongest[start + size - 1] < 0) continue;
    // An insertion sort puts the user's strongest stations in rising order.
    for (let rank = 0; rank < size; rank++) {
      let at = rank;
      for (; at > 0 && set[at - 1] > strongest[start + rank]; at--) set[at] = set[at - 1];
      set[at] = strongest[start + rank];
    }
    let number = 0;
    for (let i = 0; i < size; i++) number = number * stations + set[i];
    const key = fitsNumber ? number : set.join();
    const known = found.get(key);
    if (known) known.users++;
    else found.set(key, { set: set.slice(), users: 1 });
  }
  const sets = [...found.values()].sort((a, b) => compareSets(a.set, b.set));
  const members = new Int32Array(size * sets.length);
  for (const [i, { set }] of sets.entries()) members.set(set, size * i);
  return { stations, size, members, weight: Float64Array.from(sets, ({ users }) => users * each) };
}
