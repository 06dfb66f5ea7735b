import { buildGraph, buildRegions, type Graph, type Topology } from "@chromacell/geometry";
import type { Random } from "@chromacell/random";
import { allowsCluster, NO_RULES } from "./cluster-rules.ts";
import { colorEdges } from "./color-edges.ts";
import { colorSets } from "./color-sets.ts";
import { fromPairs, membersOf } from "./coordination-graph.ts";
import { cutEdges } from "./cut-edges.ts";
import { degreeLimit } from "./degree-limit.ts";
import { estimateAreas } from "./estimate-areas.ts";
import { incidenceOf, largest } from "./incidence.ts";
import { patternStats } from "./pattern-stats.ts";
import type {
  ClusterRules,
  Coloring,
  CoordinationGraph,
  MaxDegreeChoice,
  PatternOptions,
  Patterns,
  Plan,
  RegionPlan,
} from "./types.ts";

/** Few stations have more neighbours than this, so a higher limit serves hardly more than it does. */
const HIGHEST_COMPARED = 12;

/** What is coloured: the pairs or, if there are any, the larger sets. Regions say which stations are on the border. */
type Graphs = Pick<Plan, "graph" | "regions"> & {
  readonly sets?: CoordinationGraph;
  /** Whatever is lighter than this is cut. */
  readonly leastWeight?: number;
  readonly rules?: ClusterRules;
};

/** The paper's method on a topology: regions, graph, edge cutting and colouring. */
export function buildPlan(topology: Topology, options: PatternOptions, random: Random): RegionPlan {
  const regions = buildRegions(topology);
  const graph = buildGraph(regions);
  return { topology, regions, graph, ...cutAndColor({ graph, regions }, options, random) };
}

/**
 * What each `maxDegree` from 1 to the largest degree (12 at most), and `none`, would give. The plan's graph
 * is reused. If `newRandom` makes the stream that the plan was built with, each row is exactly that plan's.
 */
export function compareMaxDegrees(
  plan: Plan,
  options: PatternOptions,
  newRandom: () => Random,
): MaxDegreeChoice[] {
  const { graph, sets } = plan;
  const degree = new Int32Array(graph.stations);
  for (const station of sets?.members ?? graph.pairs) degree[station]++;
  const limits = Array.from({ length: Math.min(largest(degree), HIGHEST_COMPARED) }, (_, at) => at + 1);
  return [...limits, "none" as const].map((maxDegree) => ({
    maxDegree,
    ...patternStats({ graph, ...cutAndColor(plan, { ...options, maxDegree }, newRandom()) }),
  }));
}

/** Cuts a coordination graph, whatever its source, to the degree limit, and colours what is left. */
export function cutAndColor(
  { graph, sets, regions, leastWeight = 0, rules = NO_RULES }: Graphs,
  options: PatternOptions,
  random: Random,
): Pick<Plan, "coloring" | "sets"> {
  const { dummyUsers } = options;
  const ranked =
    dummyUsers === undefined ? graph : { ...graph, area: estimateAreas(graph.area, dummyUsers, random) };
  const wanted = sets ?? fromPairs(ranked);
  const incidence = incidenceOf(wanted);
  const limit = degreeLimit(wanted, incidence, regions?.onBorder, options);
  const admits = (set: number): boolean =>
    wanted.weight[set] >= leastWeight && (rules === NO_RULES || allowsCluster(rules, membersOf(wanted, set)));
  const cut = cutEdges(wanted, incidence, limit, admits);
  if (!sets) return { coloring: colorEdges(ranked, cut, limit, random) };
  const { pattern, ...patterns } = colorSets(sets, cut, random);
  return { coloring: asColoring(graph, patterns), sets: { ...sets, kept: cut.kept, pattern } };
}

/** Any timetable as the colouring of a graph. */
export function asColoring(graph: Graph, patterns: Patterns): Coloring {
  const pattern = firstTogether(graph, patterns);
  return { ...patterns, pattern, kept: Uint8Array.from(pattern, (first) => Number(first >= 0)) };
}

/** For each pair, the first pattern that has both its stations in one cluster, or -1. */
function firstTogether({ stations, pairs, area }: Graph, { count, mates }: Patterns): Int32Array {
  return new Int32Array(area.length).map((_, edge) => {
    const [a, b] = [pairs[2 * edge], pairs[2 * edge + 1]];
    for (let pattern = 0, start = 0; pattern < count; pattern++, start += stations) {
      for (let mate = mates[start + a]; mate > a; mate = mates[start + mate]) if (mate === b) return pattern;
    }
    return -1;
  });
}
