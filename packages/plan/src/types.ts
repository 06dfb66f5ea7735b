import type { Campaign } from "@chromacell/campaign";
import type { Regions } from "@chromacell/geometry";
import type { PatternOptions, Patterns, Plan } from "@chromacell/patterns";
import type { Tuning } from "@chromacell/prediction";
import type { LoadOptions, Remarks, SiteOptions, Sites, SkippedRow } from "@chromacell/sites";
import type { Coverage } from "./areas/coverage.ts";
import type { Ring } from "./areas/region-outline.ts";
import type { CellGains, PlanGains, Study } from "./gains/types.ts";

/** The radio and its users, as in a campaign. What is not given follows the site file. */
export interface PlanRadio {
  readonly propagation?: "power-law" | "uma" | "umi" | "rma";
  readonly carrierGhz?: number;
  readonly bandwidthMhz?: number;
  readonly transmitPowerDbm?: number;
  readonly noiseFigureDb?: number;
  readonly stationHeight?: number;
  readonly userHeight?: number;
  readonly pathLossExponent?: number;
  readonly snrDb?: number;
  /** The default is 4. */
  readonly antennas?: number;
  readonly usersPerSlot?: number;
  readonly csiError?: number;
  readonly transmission?: "nulling" | "joint";
  /** The default is `nr`. */
  readonly rate?: "shannon" | "attenuated" | "nr";
  /** The default is 2. */
  readonly userAntennas?: number;
  readonly speedKmh?: number;
  readonly csiDelayMs?: number;
  /** Like the next two, it stands in where the site file gives a sector none. */
  readonly tilt?: number;
  readonly beamwidth?: number;
  readonly gainDbi?: number;
  readonly clusterSize?: number;
  readonly surveyUsers?: number;
  /** The most metres between partners. */
  readonly maxDistance?: number;
  /** The default is 20 under traffic, and otherwise 10. */
  readonly usersPerStation?: number;
  readonly indoorShare?: number;
  /** A file of users' positions, weighted demand points, or each cell's traffic. */
  readonly demand?: string;
  readonly weightColumn?: string | number;
  /** A table of received powers, in place of a propagation model. */
  readonly gains?: string;
  /** What a station is that a point of that table does not list. The default is `weak`. */
  readonly unheard?: "weak" | "absent";
  /** A drive test, to which the propagation model is tuned. */
  readonly measured?: string;
  /** A vendor's pattern in the MSI format, or a folder of them. */
  readonly antennaPattern?: string;
  /** What the powers of either table are of. */
  readonly powerOf?: "carrier" | "subcarrier";
  readonly subcarrierKhz?: number;
  /** Any other campaign keys, each as `key.path=value`. */
  readonly set?: readonly string[];
}

export type PlanScheme = "coloring" | "balanced" | "cosited";

/** The campaign that is written with a plan simulates exactly that plan. */
export interface PlanOptions extends SiteOptions, LoadOptions, PlanRadio {
  /** The default is `balanced`, or `coloring` with `maxDegree`. */
  readonly scheme?: PlanScheme;
  /** A table of cell, neighbour and weight, in place of the graph that the plan would find. */
  readonly neighbors?: string;
  /** Its columns of the cell, the neighbour and any weight, with commas between them. */
  readonly neighborsColumns?: string;
  readonly neighborsSheet?: string | number;
  readonly neighborsEncoding?: string;
  readonly neighborsDecimalMark?: "point" | "comma";
  /** Tables of the pairs of cells that may never share a cluster, and of those that must. */
  readonly forbid?: string;
  readonly force?: string;
  /** In a larger network, only this many stations are simulated, where the traffic is densest. */
  readonly simulatedStations?: number;
  /** Whether to find what the plan gains. By default it is, unless the file has strays or mixed layers. */
  readonly simulate?: boolean;
  /** The threads that simulate it. The default is one for each core. */
  readonly runners?: number;
  readonly maxDegree?: PatternOptions["maxDegree"];
  /** For `maxDegree: "even"`. */
  readonly maxSpread?: number;
  /** Patterns in a frame of `balanced`. */
  readonly frame?: number;
  /** The seed of the search for a colouring, of the survey and of the simulation. The default is 1. */
  readonly seed?: number;
  /** Whether to colour the graph for every other `maxDegree` too. The default is true. */
  readonly compare?: boolean;
  /** The address of the street map's tiles, with {z}, {x} and {y} in it. The default is OpenStreetMap's. */
  readonly tiles?: string;
}

/** What `coloring` gives with one value of `maxDegree`. */
export interface PlanChoice {
  readonly maxDegree: number | "none";
  readonly patterns: number;
  readonly servedArea: number;
  readonly idleShare: number;
}

/** Areas are shares of the coordination graph's weight: of land, of surveyed users, or of a table's weights. */
export interface PlanSummary extends Remarks {
  readonly scheme: PlanScheme;
  /** Where the coordination graph comes from. */
  readonly from: "geometry" | "survey" | "neighbors";
  /** The most stations that any of its clusters has. */
  readonly clusterSize: number;
  /** Present where the plan was simulated. */
  readonly gains?: PlanGains;
  /** Present where the model was tuned to a drive test. */
  readonly tuning?: Tuning;
  /** Null under the schemes that cut nothing. */
  readonly maxDegree: PatternOptions["maxDegree"] | null;
  readonly rows: number;
  readonly filtered: number;
  readonly merged: number;
  readonly skipped: readonly SkippedRow[];
  readonly stations: number;
  readonly regions: number;
  /** The regions whose pair is in no pattern. */
  readonly unpairedRegions: number;
  /** The number of patterns in the timetable, which is the paper's L. */
  readonly patterns: number;
  /**
   * The share in which users are served. It is 1 except under `coloring`, since each station then serves its
   * whole cell.
   */
  readonly servedArea: number;
  /** The share whose two nearest or strongest stations are a pair of some pattern. */
  readonly pairedArea: number;
  /** The share of (station, pattern) slots with no partner: idle under `coloring`, and otherwise serving alone. */
  readonly idleShare: number;
  /** The graph's total weight, which is in m² where it weighs land. */
  readonly area: number;
  /** The worst relative error of a length; null for planar metres with no `crs`. */
  readonly distortion: number | null;
  /** What `coloring` gives with each `maxDegree`. */
  readonly choices: readonly PlanChoice[];
}

export interface SitePlan {
  readonly file: string;
  readonly sites: Sites;
  /** Every file that was read, the site file first. */
  readonly inputs: readonly string[];
  readonly plan: Plan;
  /** The patterns of the scheme that was asked for. */
  readonly timetable: Patterns;
  /** Only a plan from geometry has exact regions. */
  readonly regions?: Regions;
  /** In any other plan, the outline of each station's land, if a propagation model gives it. */
  readonly bestServers?: readonly (readonly Ring[])[];
  /** The model that gave those outlines, for the map's layers. */
  readonly coverage?: Coverage;
  /** Whether the graph's weights are square metres. */
  readonly weighsLand: boolean;
  /** YAML that simulates the plan. Its paths are relative to the working folder. */
  readonly campaignText: string;
  /** What that campaign simulates, in any plan but one from geometry. */
  readonly study?: Study;
  /** The campaign of one point that the plan was made for, where the plan is to be simulated. */
  readonly campaign?: Campaign;
  readonly tiles?: string;
  /** Present where the plan was simulated, for the stations that were. */
  readonly cells?: readonly CellGains[];
  readonly summary: PlanSummary;
}
