import type { Deployment, Graph, Regions, Topology } from "@chromacell/geometry";
import type { ColoredSets, Coloring, PatternStats, Patterns, Plan } from "@chromacell/patterns";
import * as Schema from "effect/Schema";
import { isBytes, isFloat64s, isInt32s, isNumber, maybe, shape } from "./shape.ts";

export const isGraph: (value: unknown) => value is Graph = shape<Graph>({
  stations: isNumber,
  pairs: isInt32s,
  area: isFloat64s,
});

const isDeployment = shape<Deployment>({
  site: isInt32s,
  azimuth: isFloat64s,
  tilt: maybe(isFloat64s),
  mechanicalTilt: maybe(isFloat64s),
  height: maybe(isFloat64s),
  powerDbm: maybe(isFloat64s),
  powerOffsetDb: maybe(isFloat64s),
  peakGainDbi: maybe(isFloat64s),
  beamwidth: maybe(isFloat64s),
});

const isTopology = shape<Topology>({
  stations: isFloat64s,
  deployment: maybe(isDeployment),
  rings: maybe(shape<NonNullable<Topology["rings"]>>({ count: isNumber, spacing: isNumber })),
  window: isFloat64s,
  margin: isNumber,
  wrapAround: (value) => typeof value === "boolean",
  maxRange: maybe(isNumber),
});

const isRegions = shape<Regions>({
  firstHalf: isInt32s,
  partner: isInt32s,
  area: isFloat64s,
  firstPiece: isInt32s,
  firstVertex: isInt32s,
  vertices: isFloat64s,
  onBorder: isBytes,
});

type StoredPlan = Omit<Plan, "regions">;
const timetable = { count: isNumber, mates: isInt32s };
export const isPatterns = shape<Patterns>(timetable);

const hasStoredParts = shape<StoredPlan>({
  topology: isTopology,
  graph: isGraph,
  coloring: shape<Coloring>({ ...timetable, kept: isBytes, pattern: isInt32s }),
  sets: maybe(
    shape<ColoredSets>({
      stations: isNumber,
      size: isNumber,
      members: isInt32s,
      weight: isFloat64s,
      kept: isBytes,
      pattern: isInt32s,
    }),
  ),
  surveyed: maybe(
    shape<NonNullable<Plan["surveyed"]>>({
      replicate: isNumber,
      recipe: (value) => typeof value === "string",
    }),
  ),
  balanced: maybe(isPatterns),
});

function isStoredPlan(value: unknown): value is StoredPlan {
  if (!hasStoredParts(value)) return false;
  const { topology, graph, coloring, balanced = coloring } = value;
  const edges = graph.area.length;
  return (
    topology.stations.length === 2 * graph.stations &&
    Object.values(topology.deployment ?? {}).every(
      (column) => (column?.length ?? graph.stations) === graph.stations,
    ) &&
    graph.pairs.length === 2 * edges &&
    coloring.kept.length === edges &&
    coloring.pattern.length === edges &&
    [coloring, balanced].every(({ count, mates }) => mates.length === count * graph.stations)
  );
}

function isPlan(value: unknown): value is Plan {
  if (!isStoredPlan(value)) return false;
  if (!("regions" in value) || value.regions === undefined) return value.surveyed !== undefined;
  if (!isRegions(value.regions)) return false;
  const { graph, regions } = value;
  const halves = regions.partner.length;
  return (
    regions.firstHalf[graph.stations] === halves &&
    regions.onBorder.length === graph.stations &&
    regions.area.length === halves &&
    2 * regions.firstVertex[regions.firstPiece[halves]] <= regions.vertices.length
  );
}

const isStats = shape<PatternStats>({
  stations: isNumber,
  patterns: isNumber,
  servedArea: isNumber,
  cutArea: isNumber,
  uncoloredArea: isNumber,
  idleShare: isNumber,
});

const declare = <T>(what: string, is: (value: unknown) => value is T): Schema.Schema<T> =>
  Schema.declare(is, { message: () => `not ${what}, by the types and lengths of its parts` });

export const TopologySchema: Schema.Schema<Topology> = declare("a topology", isTopology);
export const PlanSchema: Schema.Schema<Plan> = declare("a plan", isPlan);
export const PatternStatsSchema: Schema.Schema<PatternStats> = declare("a plan's statistics", isStats);
