import { BINS_PER_OCTAVE } from "@chromacell/radio";
import { pointView, ratio, SCHEME_KEYS, type View } from "./view.ts";

/** Over a pooled histogram: where, in bins, this share of the users lies below. NULL among those with nothing. */
const positionOf = (share: string): string =>
  `max(bin + least(1, ((${share}) * users - below) / members)) FILTER (below < (${share}) * users)`;

const throughputAt = (position: string): string => `coalesce(pow(2, ${position} / ${BINS_PER_OCTAVE}), 0)`;

// Counts are whole numbers, so their plain sums are exact in any order.
const totals = `
  SELECT point_id, scheme, count(*) AS replicates, sum(users) AS all_users,
    exact_sum(throughput) AS all_throughput, exact_sum(squared_throughput) AS all_squares,
    ${ratio("mean", "throughput", "users")}, ${ratio("edge_mean", "edge_throughput", "edge_users")},
    ${ratio("unserved", "unserved", "users")}
  FROM long_run_summaries GROUP BY point_id, scheme`;

// Jain's index is T² / (U Q). Its interval is by the delta method, on the relative change that a replicate makes.
const fairness = `
  SELECT point_id, scheme, max(pow(all_throughput, 2) / (all_users * all_squares)) AS jain,
    jain * mean_ci(replicates *
      (2 * throughput / all_throughput - users / all_users - squared_throughput / all_squares)) AS jain_ci
  FROM long_run_summaries JOIN totals USING (point_id, scheme)
  WHERE all_squares > 0 GROUP BY point_id, scheme`;

const pooled = `
  SELECT point_id, scheme, bin, members, all_users AS users,
    all_users - sum(members) OVER (PARTITION BY point_id, scheme ORDER BY bin DESC) AS below
  FROM (
    SELECT point_id, scheme, bin, sum(members) AS members
    FROM (
      SELECT point_id, scheme, unnest(range(first_bin, first_bin + len(counts))) AS bin, unnest(counts) AS members
      FROM long_run_summaries)
    WHERE members > 0 GROUP BY point_id, scheme, bin)
  JOIN totals USING (point_id, scheme)`;

const positions = `
  SELECT point_id, scheme, share, ${positionOf("share")} AS place
  FROM pooled, (VALUES (5e-2), (5e-1)) shares(share) GROUP BY point_id, scheme, share`;

// Woodruff's interval: that of the share of users above the quantile, carried back through the histogram.
const shareIntervals = `
  SELECT point_id, scheme, share, ratio_ci(above, users) AS width
  FROM (
    SELECT point_id, scheme, share, users, floor(place)::BIGINT - first_bin + 1 AS own,
      coalesce(list_sum(counts[greatest(own + 1, 1):]), 0)
        + coalesce(CASE WHEN own >= 1 THEN counts[own] * (floor(place) + 1 - place) END, 0) AS above
    FROM long_run_summaries JOIN positions USING (point_id, scheme))
  GROUP BY point_id, scheme, share`;

const quantiles = `
  SELECT point_id, scheme,
    max(middle) FILTER (share < 0.5) AS p5, max(half) FILTER (share < 0.5) AS p5_ci,
    max(middle) FILTER (share = 0.5) AS p50, max(half) FILTER (share = 0.5) AS p50_ci
  FROM (
    SELECT point_id, scheme, share, ${throughputAt(positionOf("share"))} AS middle,
      CASE WHEN width IS NOT NULL THEN
        (${throughputAt(positionOf("share + width"))} - ${throughputAt(positionOf("share - width"))}) / 2 END AS half
    FROM pooled JOIN share_intervals USING (point_id, scheme) GROUP BY point_id, scheme, share, width)
  GROUP BY point_id, scheme`;

/** Where no user got anything there is no histogram, and every quantile is 0. */
const orZero = (name: string): string =>
  `coalesce(${name}, mean) AS ${name}, CASE WHEN ${name} IS NULL THEN mean_ci ELSE ${name}_ci END AS ${name}_ci`;

export const USER_THROUGHPUT: View = pointView({
  meaning: "What a user gets over the long run, the never-served included, per point and scheme",
  sql: `WITH totals AS (${totals}), fairness AS (${fairness}), pooled AS (${pooled}), positions AS (${positions}),
      share_intervals AS (${shareIntervals}), quantiles AS (${quantiles})
    SELECT totals.*, jain, jain_ci, ${orZero("p5")}, ${orZero("p50")}
    FROM totals LEFT JOIN fairness USING (point_id, scheme) LEFT JOIN quantiles USING (point_id, scheme)`,
  keys: SCHEME_KEYS,
  rates: {
    mean: "The users' mean throughput",
    edge_mean: "The edge users' mean throughput",
    p5: "The 5th percentile of the users' throughput",
    p50: "The median of the users' throughput",
  },
  estimates: { jain: "Jain's fairness index", unserved: "The share of users never served" },
});
