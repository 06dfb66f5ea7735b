import { patternStats } from "@chromacell/patterns";
import { printable } from "@chromacell/text";
import { schemeOf } from "./campaign-definition.ts";
import { pairedStations, pairsOf, partnersOf } from "./pairs.ts";
import type { PlanOptions, PlanSummary, SitePlan } from "./types.ts";

/** A plan before it is summed up. Its notes and warnings are its own, and not the site file's. */
export type DraftPlan = Pick<
  SitePlan,
  | "plan"
  | "timetable"
  | "regions"
  | "bestServers"
  | "coverage"
  | "weighsLand"
  | "campaignText"
  | "study"
  | "campaign"
  | "inputs"
> &
  Pick<PlanSummary, "from" | "tuning" | "choices" | "notes" | "warnings"> & {
    readonly maxDegree: NonNullable<PlanSummary["maxDegree"]>;
  };

function measurePairs(
  draft: DraftPlan,
): Pick<PlanSummary, "regions" | "unpairedRegions" | "pairedArea" | "area"> {
  let [area, paired, unpairedRegions] = [0, 0, 0];
  for (const pair of pairsOf(draft)) {
    area += pair.area;
    if (pair.status === "paired") paired += pair.area;
    else unpairedRegions++;
  }
  return { regions: draft.plan.graph.area.length, pairedArea: paired / (area || 1), unpairedRegions, area };
}

function largestCluster({ timetable, plan }: DraftPlan): number {
  const { stations } = plan.graph;
  // Only a cluster's last station points back to a lower one.
  return timetable.mates.reduce((most, next, at) => {
    const station = at % stations;
    return next >= 0 && next < station
      ? Math.max(most, 1 + partnersOf(timetable, station, Math.floor(at / stations)).length)
      : most;
  }, 1);
}

const WHY_NO_PARTNER = {
  geometry: "with no region in the window",
  survey: "that are no surveyed user's strongest or second strongest",
  neighbors: "that the table of neighbours does not name",
};

/** Warns of stations that are in no pair of the graph, which a planner would not expect. */
function* warningsOf({ plan, from }: DraftPlan, ids: readonly string[]): Generator<string> {
  const inGraph = pairedStations(plan.graph);
  const isolated = ids.filter((_, station) => !inGraph[station]);
  if (isolated.length > 0)
    yield `Stations ${WHY_NO_PARTNER[from]}, and so serve alone: ${isolated.length} (the first is ${printable(JSON.stringify(isolated[0]))}).`;
}

function* notesOf({ plan, timetable, from }: DraftPlan): Generator<string> {
  const { kept, pattern, count } = plan.coloring;
  const uncolored = kept.filter((isKept, edge) => isKept && pattern[edge] < 0).length;
  if (uncolored === 0 || timetable !== plan.coloring) return;
  const share = (100 * patternStats(plan).uncoloredArea).toLocaleString("en-US", {
    maximumSignificantDigits: 2,
  });
  yield `${plan.sets ? "Clusters" : "Pairs"} that were not cut but found no place in ${count} patterns, and are not served: ${uncolored} (${share}% of the ${SHARE_NOUNS[from]}).`;
}

/** What a plan's shares are of. */
export const SHARE_NOUNS: Readonly<Record<PlanSummary["from"], string>> = {
  geometry: "area",
  survey: "users",
  neighbors: "weight",
};

export function summarizePlan(draft: DraftPlan, sites: SitePlan["sites"], options: PlanOptions): PlanSummary {
  const scheme = schemeOf(options);
  const { plan, timetable, from, choices } = draft;
  const pairs = measurePairs(draft);
  const servedByColoring = plan.sets ? patternStats(plan).servedArea : pairs.pairedArea;
  const inGraph = pairedStations(plan.graph);
  const isIdle = (mate: number, at: number): boolean =>
    mate < 0 && (scheme !== "coloring" || inGraph[at % inGraph.length] === 1);
  return {
    rows: sites.rows,
    stations: sites.ids.length,
    ...pairs,
    patterns: timetable.count,
    servedArea: scheme === "coloring" ? servedByColoring : 1,
    idleShare: timetable.mates.filter(isIdle).length / (timetable.mates.length || 1),
    from,
    scheme,
    clusterSize: largestCluster(draft),
    maxDegree: scheme === "coloring" ? draft.maxDegree : null,
    choices,
    ...(draft.tuning && { tuning: draft.tuning }),
    filtered: sites.filtered,
    merged: sites.merged,
    skipped: sites.skipped,
    distortion: sites.distortion ?? null,
    notes: [...sites.notes, ...draft.notes, ...notesOf(draft)],
    warnings: [...sites.warnings, ...draft.warnings, ...warningsOf(draft, sites.ids)],
  };
}
