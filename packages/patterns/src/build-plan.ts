import { buildGraph, buildRegions, type Graph, type Regions, type Topology } from "@chromacell/geometry";
import type { Random } from "@chromacell/random";
import { balancedPatterns } from "./balanced-patterns.ts";
import { colorEdges } from "./color-edges.ts";
import { cutEdges } from "./cut-edges.ts";
import { degreeLimit } from "./degree-limit.ts";
import { estimateAreas } from "./estimate-areas.ts";
import { incidenceOf, largest } from "./incidence.ts";
import { patternStats } from "./pattern-stats.ts";
import type { Coloring, MaxDegreeChoice, PatternOptions, Plan } from "./types.ts";

/** Few stations have more neighbours than this, so a higher limit serves hardly more than it does. */
const HIGHEST_COMPARED = 12;

/** The paper's method on a topology: regions, graph, edge cutting and colouring. */
export function buildPlan(
  topology: Topology,
  options: PatternOptions,
  random: Random,
  { balanced = false }: { readonly balanced?: boolean } = {},
): Plan {
  const regions = buildRegions(topology);
  const graph = buildGraph(regions);
  const plan = { topology, regions, graph, coloring: buildColoring(regions, graph, options, random) };
  return balanced ? { ...plan, balanced: balancedPatterns(plan, options.frame) } : plan;
}

/**
 * What each `maxDegree` from 1 to the largest degree (12 at most), and `none`, would give. The plan's regions
 * are reused. If `newRandom` makes the stream that `buildPlan` was given, each row is exactly that plan's.
 */
export function compareMaxDegrees(
  plan: Plan,
  options: PatternOptions,
  newRandom: () => Random,
): MaxDegreeChoice[] {
  const { regions, graph } = plan;
  const degree = new Int32Array(graph.stations);
  for (const station of graph.pairs) degree[station]++;
  const limits = Array.from({ length: Math.min(largest(degree), HIGHEST_COMPARED) }, (_, at) => at + 1);
  return [...limits, "none" as const].map((maxDegree) => {
    const coloring = buildColoring(regions, graph, { ...options, maxDegree }, newRandom());
    return { maxDegree, ...patternStats({ graph, coloring }) };
  });
}

function buildColoring(regions: Regions, exact: Graph, options: PatternOptions, random: Random): Coloring {
  const { dummyUsers } = options;
  const graph =
    dummyUsers === undefined ? exact : { ...exact, area: estimateAreas(exact.area, dummyUsers, random) };
  const incidence = incidenceOf(graph);
  const limit = degreeLimit(graph, incidence, regions.onBorder, options);
  return colorEdges(graph, cutEdges(graph, incidence, limit), limit, random);
}
