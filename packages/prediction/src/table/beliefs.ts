import { deploymentOf } from "@chromacell/geometry";
import { groupBy } from "@chromacell/text";
import { CANDIDATES } from "../predictor.ts";
import type { Estimate, Residuals } from "../tuning/residuals.ts";

export interface Belief extends Estimate {
  readonly station: number;
}

/** Beside the cells that were heard nearby, this many of the strongest are kriged. The others keep their trend. */
const KRIGED = 10;

/** With too few pairs of a site's sectors to tell, they share nearly all their shadowing, as in TR 38.901. */
const [FEWEST_PAIRS, MOST_SHARED] = [10, 0.98];

/** What a tuned model believes of the cells around a place, site by site. A `gap` hides the log within that many metres. */
export function beliefsAt(
  residuals: Residuals,
  site: Int32Array,
  x: number,
  y: number,
  gap?: number,
): Belief[][] {
  const { trend, fit } = residuals;
  const near = residuals.around(x, y, gap);
  const variance = fit.deviation * fit.deviation;
  const beliefs = [...new Set([...trend.model.nearest(x, y, CANDIDATES), ...near.heard.keys()])]
    .map((station) => ({ station, mean: trend.at(station, x, y), variance }))
    .sort((a, b) => b.mean - a.mean)
    .map((belief, rank) =>
      rank < KRIGED || near.heard.has(belief.station)
        ? { ...belief, ...residuals.estimate(near, belief.station) }
        : belief,
    );
  return [...groupBy(beliefs, ({ station }) => site[station]).values()];
}

/** Each station's site, and the share of their shadowing that a site's sectors have in common, by how their readings differ. */
export function sharingOf({ log, trend, fit }: Residuals): { site: Int32Array; shared: number } {
  const { site } = deploymentOf(trend.model.network.sites.topology);
  let [pairs, squares] = [0, 0];
  for (const { x, y, stations, rsrp } of log) {
    const left = rsrp.map((dbm, i) => dbm - trend.at(stations[i], x, y));
    for (let i = 1; i < stations.length; i++)
      for (let j = 0; j < i; j++) {
        if (site[stations[i]] !== site[stations[j]]) continue;
        pairs++;
        squares += (left[i] - left[j]) * (left[i] - left[j]);
      }
  }
  const shared = pairs < FEWEST_PAIRS ? 1 : 1 - squares / (2 * pairs * fit.deviation * fit.deviation);
  return { site, shared: Math.max(0, Math.min(MOST_SHARED, shared)) };
}

/** A power, from the standard normals of its site and of its own. */
export const powerOf = ({ mean, variance }: Estimate, shared: number, ofSite: number, own: number): number =>
  mean + Math.sqrt(variance) * (Math.sqrt(shared) * ofSite + Math.sqrt(1 - shared) * own);
