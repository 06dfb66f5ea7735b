import { deploymentOf, landOf } from "@chromacell/geometry";
import type { Demand } from "@chromacell/radio";
import type { Random } from "@chromacell/random";
import { spreadOver } from "@chromacell/sites";
import { groupBy } from "@chromacell/text";
import type { PowerModel } from "../power-model.ts";

/** A table has about this many points, within these bounds for each station. */
const [USUAL_POINTS, FEWEST, MOST] = [10_000, 30, 200];

/** Even users are drawn from this many times as many places, so that a town's small cells have some too. */
const OVERSAMPLING = 5;

/**
 * The points at which to tabulate powers. Listed users keep their places. Otherwise each site gets its share of the
 * points, drawn from the demand or the land that is nearest to it, with weights that add up to that.
 */
export function userPlaces(model: PowerModel, demand: Demand | undefined, random: Random): Demand {
  if (demand && !demand.weights) return demand;
  const { topology, ids } = model.network.sites;
  const { site } = deploymentOf(topology);
  const perStation = Math.max(FEWEST, Math.min(MOST, Math.round(USUAL_POINTS / ids.length)));
  const places = demand?.weights
    ? Array.from(demand.weights, (weight, i) => ({
        x: demand.points[2 * i],
        y: demand.points[2 * i + 1],
        weight,
      }))
    : Array.from(spreadOver(landOf(topology), OVERSAMPLING * perStation * ids.length), (place) => ({
        ...place,
        weight: 1,
      }));
  const sectors = groupBy([...site], (own) => own);
  const [points, weights]: number[][] = [[], []];
  for (const [own, nearest] of groupBy(places, ({ x, y }) => site[model.nearest(x, y, 1)[0]])) {
    const step =
      nearest.reduce((sum, { weight }) => sum + weight, 0) / (perStation * (sectors.get(own)?.length ?? 1));
    let owed = random.uniform() * step;
    for (const { x, y, weight } of nearest)
      for (owed += weight; step > 0 && owed >= step; owed -= step) {
        points.push(x, y);
        weights.push(step);
      }
  }
  return {
    points: Float64Array.from(points),
    weights: Float64Array.from(weights),
    ...(demand?.cells && { cells: demand.cells }),
  };
}
