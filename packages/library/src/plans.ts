import { clustersOf } from "@chromacell/patterns";
import type { PlanOptions, PlanSummary, SitePlan } from "@chromacell/plan";
import type { Prediction, PredictOptions } from "@chromacell/plan/predict";

export interface PlannedStation {
  readonly id: string;
  /** Metres, in the plane of the plan. */
  readonly x: number;
  readonly y: number;
  /** Degrees, where the file gives them. */
  readonly lon?: number;
  readonly lat?: number;
}

/** Which stations of a site file coordinate in which pattern. */
export interface NetworkPlan {
  readonly summary: PlanSummary;
  readonly stations: readonly PlannedStation[];
  /** Per pattern, the station ids of each of its clusters. */
  readonly clusters: readonly (readonly (readonly string[])[])[];
  /** Per pattern, each two station ids that share a cluster. */
  readonly patterns: readonly (readonly (readonly [string, string])[])[];
  /** Writes the files of `chromacell plan` in a folder, and gives their paths. */
  write(folder: string): Promise<string[]>;
}

function stationsOf({ sites: { ids, lonLat, topology } }: SitePlan): PlannedStation[] {
  return ids.map((id, i) => ({
    id,
    x: topology.stations[2 * i],
    y: topology.stations[2 * i + 1],
    ...(lonLat && { lon: lonLat[2 * i], lat: lonLat[2 * i + 1] }),
  }));
}

function clustersByPattern({ sites: { ids }, timetable }: SitePlan): string[][][] {
  return Array.from({ length: timetable.count }, (_, pattern) =>
    clustersOf(timetable, pattern).map((cluster) => cluster.map((station) => ids[station])),
  );
}

const pairsIn = (cluster: readonly string[]): [string, string][] =>
  cluster.flatMap((first, i) => cluster.slice(i + 1).map((second): [string, string] => [first, second]));

async function withGains(sitePlan: SitePlan, runners?: number): Promise<SitePlan> {
  if (!sitePlan.campaign) return sitePlan;
  const { simulateGains } = await import("@chromacell/plan/gains");
  const { runCampaign } = await import("./run/run-campaign.ts");
  return simulateGains(sitePlan, (campaign, out) => runCampaign(campaign, { out, runners }), "library");
}

/** Reads a site file and plans its patterns. The options are the flags of `chromacell plan`. */
export async function planSites(file: string, options: PlanOptions = {}): Promise<NetworkPlan> {
  const planner = await import("@chromacell/plan");
  const planned = await withGains(await planner.planSites(file, options), options.runners);
  const clusters = clustersByPattern(planned);
  return {
    summary: planned.summary,
    stations: stationsOf(planned),
    clusters,
    patterns: clusters.map((pattern) => pattern.flatMap(pairsIn)),
    write: async (folder) => (await planner.writePlan(planned, folder)).files,
  };
}

/** Predicts the RSRP at a file's points. The options are the flags of `chromacell predict`. */
export async function predictPower(file: string, options: PredictOptions): Promise<Prediction> {
  return (await import("@chromacell/plan/predict")).predictPower(file, options);
}
