import type { Graph, Regions, Topology } from "@chromacell/geometry";
import type { Coloring, PatternStats, Patterns, Plan } from "@chromacell/patterns";
import * as Schema from "effect/Schema";
import { Bytes, Float64s, Int32s, structOf } from "./fields.ts";

export const TopologySchema: Schema.Schema<Topology> = structOf<Topology>()({
  stations: Float64s,
  window: Float64s,
  margin: Schema.Number,
  wrapAround: Schema.Boolean,
  maxRange: Schema.optional(Schema.Number),
});

const RegionsSchema = structOf<Regions>()({
  firstHalf: Int32s,
  partner: Int32s,
  area: Float64s,
  firstPiece: Int32s,
  firstVertex: Int32s,
  vertices: Float64s,
  onBorder: Bytes,
});

const timetable = { count: Schema.Number, mates: Int32s };

const stored = {
  topology: TopologySchema,
  graph: structOf<Graph>()({ stations: Schema.Number, pairs: Int32s, area: Float64s }),
  coloring: structOf<Coloring>()({ ...timetable, kept: Bytes, pattern: Int32s }),
  balanced: Schema.optional(structOf<Patterns>()(timetable)),
};

function graphFits({ topology, graph, coloring, balanced = coloring }: Omit<Plan, "regions">): boolean {
  const edges = graph.area.length;
  return (
    topology.stations.length === 2 * graph.stations &&
    graph.pairs.length === 2 * edges &&
    coloring.kept.length === edges &&
    coloring.pattern.length === edges &&
    [coloring, balanced].every(({ count, mates }) => mates.length === count * graph.stations)
  );
}

function regionsFit({ graph, regions }: Plan): boolean {
  const halves = regions.partner.length;
  const pieces = regions.firstPiece[halves];
  return (
    regions.firstHalf[graph.stations] === halves &&
    regions.onBorder.length === graph.stations &&
    regions.area.length === halves &&
    2 * regions.firstVertex[pieces] <= regions.vertices.length
  );
}

const MISFIT = "the lengths of a plan's arrays disagree";

export const StoredPlanSchema: Schema.Schema<Omit<Plan, "regions">> = Schema.Struct(stored).pipe(
  Schema.filter((plan) => graphFits(plan) || MISFIT),
);

export const PlanSchema: Schema.Schema<Plan> = structOf<Plan>()({ ...stored, regions: RegionsSchema }).pipe(
  Schema.filter((plan) => (graphFits(plan) && regionsFit(plan)) || MISFIT),
);

export const PatternStatsSchema: Schema.Schema<PatternStats> = structOf<PatternStats>()({
  stations: Schema.Number,
  patterns: Schema.Number,
  servedArea: Schema.Number,
  cutArea: Schema.Number,
  uncoloredArea: Schema.Number,
  idleShare: Schema.Number,
});
