import { createHash } from "node:crypto";
import type { Deployment } from "@chromacell/geometry";
import { clustersInRings, type Patterns, type Plan } from "@chromacell/patterns";
import { type Column, type Lists, type ResultTable, resultTable } from "../table.ts";

/** A plan less its regions, which `buildRegions` gives back from the topology. */
export type StoredPlan = Omit<Plan, "regions">;

export interface PlanInput {
  readonly id: string;
  readonly plan: StoredPlan;
  /** The parameter `patterns.frame`. */
  readonly frame: number;
}

/** A hash of what the plan tables hold, so that points which share a plan share one stored copy. */
export function planIdOf({ topology, graph, coloring, sets, surveyed }: StoredPlan): string {
  const { stations, window, margin, wrapAround, maxRange } = topology;
  const arrays = [stations, window, graph.pairs, graph.area, coloring.kept, coloring.pattern];
  // The two nulls keep the ids that result files already have for generated layouts.
  const head = [
    margin,
    wrapAround,
    maxRange,
    coloring.count,
    null,
    [...arrays.map(({ length }) => length), null],
  ];
  const hash = createHash("sha256").update(JSON.stringify(head));
  for (const array of arrays) hash.update(array);
  // The optional parts are hashed only where they are present, so that a plan without them keeps its stored id.
  const further = [...Object.values(topology.deployment ?? {}), sets?.members, sets?.weight, sets?.pattern];
  for (const array of further) if (array) hash.update(array);
  if (surveyed) hash.update(surveyed.recipe);
  return hash.digest("hex").slice(0, 16);
}

/** The first (0) or second (1) of each pair in a flat list. */
function half(flat: ArrayLike<number>, which: number): number[] {
  const values: number[] = [];
  for (let i = which; i < flat.length; i += 2) values.push(flat[i]);
  return values;
}

const PLAN_ID: Column<{ readonly id: string }> = ["VARCHAR", "A hash of the plan's content", ({ id }) => id];

const plans = resultTable<PlanInput>({
  meaning: "Each distinct topology with its colouring, stored once however many replicates use it",
  chunks: (input) => [input],
  columns: {
    plan_id: PLAN_ID,
    window_xy: [
      "DOUBLE[]",
      "The window's corners, counter-clockwise: x0, y0, x1, y1, ..., m",
      ({ plan }) => plan.topology.window,
    ],
    margin: [
      "DOUBLE",
      "Users this far inside the window are measured, m",
      ({ plan }) => plan.topology.margin,
    ],
    wrap_around: ["BOOLEAN", "True if the window is a torus", ({ plan }) => plan.topology.wrapAround],
    max_range: ["DOUBLE", "A station's reach, m; NULL for no bound", ({ plan }) => plan.topology.maxRange],
    patterns: ["INTEGER", "L, the patterns of the colouring", ({ plan }) => plan.coloring.count],
    rings: [
      "INTEGER",
      "The rings of hexagons that users fall in; NULL if they fill the window",
      ({ plan }) => plan.topology.rings?.count,
    ],
    ring_spacing: [
      "DOUBLE",
      "The distance between those hexagons' centres, m",
      ({ plan }) => plan.topology.rings?.spacing,
    ],
  },
});

/** The column of `plan_stations` for each of a deployment's measures. */
export const EQUIPMENT_COLUMNS = {
  azimuth: [
    "azimuth_deg",
    "A sector's direction, degrees clockwise from the plane's north; NULL if omnidirectional",
  ],
  tilt: ["tilt_deg", "Its own electrical downtilt, degrees; NULL for the campaign's"],
  height: ["height_m", "Its own height, m; NULL for the campaign's"],
  powerDbm: ["power_dbm", "Its own transmit power, dBm; NULL for the campaign's"],
  powerOffsetDb: ["power_offset_db", "What its tier adds to that power, dB; NULL with one tier"],
  peakGainDbi: ["peak_gain_dbi", "Its own antenna's peak gain, dBi; NULL for the campaign's"],
  beamwidth: ["beamwidth_deg", "Its own horizontal beamwidth, degrees; NULL for the campaign's"],
  mechanicalTilt: ["mechanical_tilt_deg", "How far its panel is turned down, degrees; NULL for not at all"],
} as const satisfies Record<Exclude<keyof Deployment, "site">, readonly [name: string, meaning: string]>;

const equipment = Object.fromEntries(
  Object.entries(EQUIPMENT_COLUMNS).map(([field, [name, meaning]]): [string, Column<PlanInput>] => [
    name,
    [
      "DOUBLE",
      meaning,
      ({ plan }) => plan.topology.deployment?.[field as keyof Deployment],
      { nullIfNaN: true },
    ],
  ]),
);

const planStations = resultTable<PlanInput>({
  meaning: "The stations of each plan",
  chunks: (input) => [input],
  rows: ({ plan }) => plan.graph.stations,
  columns: {
    plan_id: PLAN_ID,
    station: ["INTEGER", "The station, from 0", ({ plan }) => [...Array(plan.graph.stations).keys()]],
    x: ["DOUBLE", "East, m", ({ plan }) => half(plan.topology.stations, 0)],
    y: ["DOUBLE", "North, m", ({ plan }) => half(plan.topology.stations, 1)],
    site_id: ["VARCHAR", "Its id in the site file, as release 0.1 stored it; read it from topologies"],
    lat: ["DOUBLE", "Its latitude, as release 0.1 stored it; read it from topologies"],
    lon: ["DOUBLE", "Its longitude, as release 0.1 stored it; read it from topologies"],
    site: ["INTEGER", "The site that it stands on, from 0", ({ plan }) => plan.topology.deployment?.site],
    ...equipment,
  },
});

const planPairs = resultTable<PlanInput>({
  meaning: "The pairs of stations that share a region, in each plan",
  chunks: (input) => [input],
  rows: ({ plan }) => plan.graph.area.length,
  columns: {
    plan_id: PLAN_ID,
    station_a: ["INTEGER", "The pair's lower station", ({ plan }) => half(plan.graph.pairs, 0)],
    station_b: ["INTEGER", "The pair's higher station", ({ plan }) => half(plan.graph.pairs, 1)],
    area_m2: [
      "DOUBLE",
      "The area of the pair's region, or that which its surveyed users stand for, m²",
      ({ plan }) => plan.graph.area,
    ],
    kept: ["BOOLEAN", "False if edge cutting removed the pair", ({ plan }) => plan.coloring.kept],
    pattern: [
      "INTEGER",
      "Its pattern under coloring, from 0; NULL if it is not served",
      ({ plan }) => plan.coloring.pattern,
      { nullIfNegative: true },
    ],
  },
});

type SetsChunk = PlanInput & { readonly sets: NonNullable<Plan["sets"]> };

const planSets = resultTable<PlanInput, SetsChunk>({
  meaning: "With clusters above pairs, the sets of stations that users want, in each plan",
  chunks: (input) => (input.plan.sets ? [{ ...input, sets: input.plan.sets }] : []),
  rows: ({ sets }) => sets.weight.length,
  columns: {
    plan_id: PLAN_ID,
    members: [
      "INTEGER[]",
      "All its stations, in rising order",
      ({ sets }) => ({ ends: sets.pattern.map((_, set) => (set + 1) * sets.size), items: sets.members }),
    ],
    area_m2: ["DOUBLE", "The area that its surveyed users stand for, m²", ({ sets }) => sets.weight],
    kept: ["BOOLEAN", "False if cutting removed the set", ({ sets }) => sets.kept],
    pattern: [
      "INTEGER",
      "Its pattern under coloring, from 0; NULL if it is not served",
      ({ sets }) => sets.pattern,
      { nullIfNegative: true },
    ],
  },
});

interface FrameChunk extends PlanInput {
  /** The places in `mates` of each cluster's lowest station, and of each station that serves alone. */
  readonly slots: Int32Array;
  readonly mates: Int32Array;
  readonly members: Lists;
}

function frameChunk(input: PlanInput, { mates }: Patterns): FrameChunk {
  const { stations } = input.plan.graph;
  const [slots, ends, items]: number[][] = [[], [], []];
  for (let start = 0; start < mates.length; start += stations) {
    const next = mates.subarray(start, start + stations);
    const byLowest = new Map(clustersInRings(next).map((cluster) => [cluster[0], cluster]));
    for (let station = 0; station < stations; station++) {
      const cluster = next[station] < 0 ? [station] : byLowest.get(station);
      if (!cluster) continue;
      slots.push(start + station);
      ends.push(items.push(...cluster));
    }
  }
  return { ...input, slots: Int32Array.from(slots), mates, members: { ends, items } };
}

const planFrames = resultTable<PlanInput, FrameChunk>({
  meaning: "The timetable of balanced on each plan",
  chunks: (input) => (input.plan.balanced ? [frameChunk(input, input.plan.balanced)] : []),
  rows: ({ slots }) => slots.length,
  columns: {
    plan_id: PLAN_ID,
    frame: ["INTEGER", "The parameter frame that it was built for", ({ frame }) => frame],
    pattern: [
      "INTEGER",
      "The pattern, from 0",
      ({ slots, plan }) => slots.map((slot) => Math.floor(slot / plan.graph.stations)),
    ],
    station_a: [
      "INTEGER",
      "The cluster's lowest station",
      ({ slots, plan }) => slots.map((slot) => slot % plan.graph.stations),
    ],
    station_b: [
      "INTEGER",
      "Its next station, which in a pair is the other; NULL if station_a serves alone",
      ({ slots, mates }) => slots.map((slot) => mates[slot]),
      { nullIfNegative: true },
    ],
    members: ["INTEGER[]", "All the cluster's stations, in rising order", ({ members }) => members],
  },
});

/** These are stored once for each `plan_id`. */
export const PLAN_TABLES: Readonly<Record<string, ResultTable<PlanInput>>> = {
  plans,
  plan_stations: planStations,
  plan_pairs: planPairs,
  plan_sets: planSets,
};

/** These are stored once for each `plan_id` and `frame`. */
export const FRAME_TABLES: Readonly<Record<string, ResultTable<PlanInput>>> = { plan_frames: planFrames };
