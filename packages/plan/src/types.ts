import type { PatternOptions, Plan } from "@chromacell/patterns";
import type { Remarks, SiteOptions, Sites, SkippedRow } from "@chromacell/sites";

/** The defaults are a campaign's, so `plan` shows the patterns that `run` simulates. */
export interface PlanOptions extends SiteOptions {
  readonly scheme?: "coloring" | "balanced";
  readonly maxDegree?: PatternOptions["maxDegree"];
  /** For `maxDegree: "even"`. */
  readonly maxSpread?: number;
  /** Patterns in a frame of `balanced`. */
  readonly frame?: number;
  /** Of the search for a colouring. */
  readonly seed?: number;
  /** Whether to colour the graph for every other `maxDegree` too. The default is true. */
  readonly compare?: boolean;
}

/** What `coloring` gives with one value of `maxDegree`. */
export interface PlanChoice {
  readonly maxDegree: number | "none";
  readonly patterns: number;
  readonly servedArea: number;
  readonly idleShare: number;
}

/** Areas are shares of all the regions' area. */
export interface PlanSummary extends Remarks {
  readonly scheme: "coloring" | "balanced";
  /** Null under `balanced`, which cuts nothing. */
  readonly maxDegree: PatternOptions["maxDegree"] | null;
  readonly rows: number;
  readonly filtered: number;
  readonly merged: number;
  readonly skipped: readonly SkippedRow[];
  readonly stations: number;
  readonly regions: number;
  /** The regions whose pair is in no pattern. */
  readonly unpairedRegions: number;
  /** L. */
  readonly patterns: number;
  /** Where users are served. Under `balanced` a station serves its whole cell, so it is 1. */
  readonly servedArea: number;
  /** Where the two nearest stations are a pair of some pattern. */
  readonly pairedArea: number;
  /** The share of (station, pattern) slots with no partner: idle under `coloring`, serving alone under `balanced`. */
  readonly idleShare: number;
  /** All the regions' area, in m². */
  readonly area: number;
  /** The worst relative error of a length; null for planar metres with no `crs`. */
  readonly distortion: number | null;
  /** What `coloring` gives with each `maxDegree`. */
  readonly choices: readonly PlanChoice[];
}

export interface SitePlan {
  readonly file: string;
  readonly sites: Sites;
  readonly plan: Plan;
  readonly summary: PlanSummary;
}
