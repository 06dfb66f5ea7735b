import type { Graph, Regions, Topology } from "@chromacell/geometry";

export interface PatternOptions {
  /** The most sets that a station keeps after edge cutting, or a rule that chooses that number. */
  readonly maxDegree: number | "min" | "even" | "none";
  /** How far apart the rule `even` lets the degrees be. */
  readonly maxSpread: number;
  /** Patterns in a frame of `balanced`. */
  readonly frame: number;
  /** Cut by areas estimated from this many dummy users, in place of the exact ones. */
  readonly dummyUsers?: number;
  /** Where the coordination graph comes from. */
  readonly from?: "geometry" | "survey";
  /** The users that a survey draws for each station. */
  readonly surveyUsers?: number;
  /** No cluster is planned that fewer surveyed users want. The default is 1. */
  readonly leastUsers?: number;
  /** No cluster is planned from a survey that has two stations more metres apart than this. */
  readonly maxDistance?: number;
  /** The most stations in a cluster, from 2 to 8. */
  readonly clusterSize?: number;
  /** An operator's own table of neighbours, with its weights as `area`. It replaces the survey's graph. */
  readonly neighbors?: Graph;
  /** A timetable that was planned before, and the scheme that runs it in place of its own. */
  readonly timetable?: Patterns;
  readonly timetableOf?: "balanced" | "coloring";
}

/** What a planner asks of the clusters. */
export interface ClusterRules {
  /** Whether two stations may share a cluster. */
  allows(a: number, b: number): boolean;
  /** The pairs that must, whatever they gain. Each has its lower station first. */
  readonly forced: readonly (readonly [number, number])[];
}

/** A timetable: for each pattern, disjoint clusters of stations. */
export interface Patterns {
  /** The number of patterns, which is the paper's L. It is 0 when the graph has no edge to serve. */
  readonly count: number;
  /**
   * `mates[pattern * stations + station]` is the next station of its cluster, or -1 if it is in none. Each cluster
   * is a ring in rising order, so in a pair the next station is the partner. `clustersOf` lists them.
   */
  readonly mates: Int32Array;
}

/** Sets of stations, all of one size, each weighted by the users who want it. Its sources are geometry, a survey or a file. */
export interface CoordinationGraph {
  readonly stations: number;
  readonly size: number;
  /** Set i has the stations from `members[size * i]` on, in rising order. The sets are sorted. */
  readonly members: Int32Array;
  /** Per set, the area in m² that its share of the users stands for. */
  readonly weight: Float64Array;
}

/** What a colouring made of each set of its graph. */
interface SetOutcomes {
  /** 1 if edge cutting kept it. */
  readonly kept: Uint8Array;
  /** Its pattern, or -1 if it was cut or left uncoloured. */
  readonly pattern: Int32Array;
}

export interface ColoredSets extends CoordinationGraph, SetOutcomes {}

/** The users of a survey, as the frame of `balanced` needs them. */
export interface SurveyedUsers {
  readonly stations: number;
  /** `strongest[user * ranks + rank]` is a station, or -1 past the last that the user hears. */
  readonly strongest: Int32Array;
  readonly ranks: number;
  /** The users whose strongest station this is. */
  cellOf(station: number): Int32Array;
  /** The share of the slots in which a station serves each of its users, up to 1. */
  shareServed(station: number): number;
  /** What each user of a station's cell can expect in a cluster with that station. The next call overwrites it. */
  expectedRates(station: number, cluster: readonly number[]): Float32Array;
}

/**
 * The paper's patterns, and the outcome for each pair of the plan's graph. Where larger sets were coloured, a pair's
 * pattern is the first that has both its stations in one cluster.
 */
export interface Coloring extends Patterns, SetOutcomes {}

/** A topology with all that the schemes need of it. */
export interface Plan {
  readonly topology: Topology;
  /** Only a plan from geometry has them. */
  readonly regions?: Regions;
  /** Every pair that is some users' strongest and second strongest station, whatever the size of the clusters. */
  readonly graph: Graph;
  /** With clusters above pairs, the sets that were coloured in place of the graph's pairs. */
  readonly sets?: ColoredSets;
  readonly coloring: Coloring;
  /** Where a survey gives the graph or the frame of `balanced`: its replicate, and all else that it depends on. */
  readonly surveyed?: { readonly replicate: number; readonly recipe: string };
  /** Built only where asked for. A station with no partner serves alone. */
  readonly balanced?: Patterns;
}

/** A plan from geometry. */
export interface RegionPlan extends Plan {
  readonly regions: Regions;
}

/** What a colouring serves and wastes. Areas are shares of all the regions' area. */
export interface PatternStats {
  readonly stations: number;
  readonly patterns: number;
  readonly servedArea: number;
  readonly cutArea: number;
  readonly uncoloredArea: number;
  /** The share of (station, pattern) slots in which the station has no partner. */
  readonly idleShare: number;
}

/** What a plan would serve with another `maxDegree`. */
export interface MaxDegreeChoice extends PatternStats {
  readonly maxDegree: number | "none";
}
