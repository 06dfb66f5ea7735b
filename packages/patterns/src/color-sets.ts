import type { Random } from "@chromacell/random";
import { InputError } from "@chromacell/text";
import { writeRing } from "./clusters.ts";
import { checkTimetableSize } from "./color-edges.ts";
import { membersOf } from "./coordination-graph.ts";
import type { Cut } from "./cut-edges.ts";
import { largest } from "./incidence.ts";
import type { CoordinationGraph, Patterns } from "./types.ts";

const MOST_ROUNDS = 24;
/** The rounds stop once they have read about this many words, which takes a second or so. */
const MOST_WORK = 2e8;

/** Gives each set in turn the first pattern that no overlapping set has, and returns each pattern's sets. */
export function firstFit(
  { stations, size, members }: Omit<CoordinationGraph, "weight">,
  order: readonly number[],
  pattern: Int32Array,
): number[][] {
  const patterns: number[][] = [];
  // Bit i of `busy[word][station]` says that the station is in a set of pattern 32·word + i.
  const busy: Int32Array[] = [];
  for (const set of order) {
    let word = -1;
    let free = 0;
    while (free === 0) {
      if (++word === busy.length) busy.push(new Int32Array(stations));
      free = -1;
      for (let i = size * set; i < size * (set + 1); i++) free &= ~busy[word][members[i]];
    }
    const bit = free & -free;
    for (let i = size * set; i < size * (set + 1); i++) busy[word][members[i]] |= bit;
    pattern[set] = 32 * word + 31 - Math.clz32(bit);
    if (pattern[set] === patterns.length) checkTimetableSize(patterns.push([]), stations);
    patterns[pattern[set]].push(set);
  }
  return patterns;
}

/**
 * Splits the kept sets into patterns in which no two overlap. Sets above pairs have no bound like Vizing's, so it
 * takes as many patterns as it needs. Culberson's iterated greedy method (1992) then lowers that number: it repeats
 * first fit with each pattern's sets kept together, which never needs more patterns than before.
 */
export function colorSets(
  graph: CoordinationGraph,
  { kept, degree }: Cut,
  random: Random,
): Patterns & { readonly pattern: Int32Array } {
  const { stations, weight } = graph;
  const least = largest(degree);
  checkTimetableSize(least, stations);
  if (kept.length * graph.size * (least / 32) > 50 * MOST_WORK)
    throw new InputError(
      `One station is in ${least} sets, which would take too long to colour. Use a lower maxDegree.`,
    );
  const pattern = new Int32Array(weight.length).fill(-1);
  const heaviestFirst = [...weight.keys()].filter((set) => kept[set]).sort((a, b) => weight[b] - weight[a]);
  let patterns = firstFit(graph, heaviestFirst, pattern);
  const rounds = Math.min(
    MOST_ROUNDS,
    MOST_WORK / (heaviestFirst.length * graph.size * (patterns.length / 32)) - 1,
  );
  for (let round = 0; round < rounds && patterns.length > least; round++) {
    // Every other round takes the last patterns first, and the others take them in a random order.
    const ranked = patterns.map((sets, i) => ({ sets, rank: round % 2 ? random.uniform() : -i }));
    const order = ranked.sort((a, b) => a.rank - b.rank).flatMap(({ sets }) => sets);
    patterns = firstFit(graph, order, pattern);
  }
  const mates = new Int32Array(patterns.length * stations).fill(-1);
  for (const set of heaviestFirst) writeRing(mates, pattern[set] * stations, membersOf(graph, set));
  return { count: patterns.length, mates, pattern };
}
