// What a plan is judged by: the loads to simulate, and the stations that carry them.
import type { Setup } from "@chromacell/campaign";
import type { Graph, Topology } from "@chromacell/geometry";
import type { Plan } from "@chromacell/patterns";
import type { CellLoadFile } from "@chromacell/sites";
import { hasRules, setsKey } from "../campaign-definition.ts";
import type { PlanOptions } from "../types.ts";
import type { Load, Study } from "./types.ts";

/** The stations that are simulated by default. A load that grows may overload them, which is slow to simulate. */
export const SIMULATED_STATIONS = { usual: 200, grown: 120 };

/** What traffic may grow to, and the utilisations that stand in for a load that is not known. */
const GROWTH = [1, 1.5, 2];
const UTILIZATIONS = [0.2, 0.5];

/** A cell that is always busy may have any load, so a higher utilisation says nothing more. */
const MOST_UTILIZATION = 0.95;

const MOST_CENTRES = 200;

export const sumOf = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0);

export const loadedIn = (weights: Float64Array): number => weights.filter((weight) => weight > 0).length;

/** A load's Mbit/s, if they are known yet. */
export const mbpsOf = ({ mbps, growth }: Load, first: Load): number | undefined =>
  growth ? first.mbps && first.mbps * growth : mbps;

/** The weights of about `most` stations that stand together, where they are densest. A site is kept or left whole. */
export function densestPart({ stations }: Topology, weights: Float64Array, most: number): Float64Array {
  const loaded = [...weights.keys()].filter((station) => weights[station] > 0);
  if (loaded.length <= most) return weights;
  const step = Math.ceil(loaded.length / MOST_CENTRES);
  let best = { density: 0, part: weights };
  for (const centre of loaded.filter((_, i) => i % step === 0)) {
    const away = weights.map((_, s) =>
      Math.hypot(stations[2 * s] - stations[2 * centre], stations[2 * s + 1] - stations[2 * centre + 1]),
    );
    const reach = Float64Array.from(loaded, (station) => away[station]).sort()[most - 1];
    const part = weights.map((weight, station) => (away[station] <= reach ? weight : 0));
    const density = sumOf(part) / Math.max(1, reach) ** 2;
    if (density > best.density) best = { density, part };
  }
  return best.part;
}

/** [station] The weight of its pairs, which follows its share of the surveyed users. */
export function weightsInGraph({ stations, pairs, area }: Graph): Float64Array {
  const weights = new Float64Array(stations);
  for (const [end, station] of pairs.entries()) weights[station] += area[end >> 1];
  return weights;
}

const grown = (first: Omit<Load, "name">, name: string): Load[] =>
  GROWTH.map((growth) => (growth === 1 ? { name, ...first } : { name: `${growth} x ${name}`, growth }));

const percentBusy = (utilization: number): Load => ({
  name: `${Number((100 * utilization).toFixed(1))}% busy`,
  utilization,
});

/** `source` is the campaign whose setup gave the plan, and `table` what the planner's counters say of the load. */
export function studyOf(
  source: string,
  { traffic, users: { demand } }: Setup,
  { topology, graph }: Pick<Plan, "topology" | "graph">,
  options: PlanOptions,
  table?: CellLoadFile["loads"],
): Study {
  const isGrown = traffic && (table || traffic.offeredMbps !== undefined);
  const { simulatedStations: most = SIMULATED_STATIONS[isGrown ? "grown" : "usual"] } = options;
  // Only cells can be left out, so in a large network each takes the demand of the points that it serves.
  const needsCells = graph.stations > most && demand && !(demand.gains && options.demand === undefined);
  const shares = demand?.cells ?? (needsCells ? weightsInGraph(graph) : undefined);
  const all =
    shares && table ? table.values.map((value, station) => (shares[station] > 0 ? value : 0)) : shares;
  const weights = all && densestPart(topology, all, most);
  const study = { source, isBound: hasRules(options), weights, isPart: weights !== all, decisive: 0 };
  if (!traffic) return { ...study, loads: [{ name: "always busy" }] };
  if (traffic.offeredMbps !== undefined)
    return { ...study, loads: grown({ mbps: traffic.offeredMbps }, "your load") };
  if (setsKey(options, "traffic.utilization"))
    return { ...study, loads: [percentBusy(traffic.utilization ?? 0)] };
  if (!weights || !table)
    return { ...study, loads: UTILIZATIONS.map(percentBusy), decisive: UTILIZATIONS.length - 1 };
  if (table.of === "mbps")
    return { ...study, loads: grown({ mbps: sumOf(weights) / loadedIn(weights) }, "busy hour") };
  const targets = weights.map((utilization) => Math.min(utilization, MOST_UTILIZATION));
  return {
    ...study,
    targets,
    loads: grown({ utilization: sumOf(targets) / loadedIn(targets) }, "busy hour"),
  };
}
