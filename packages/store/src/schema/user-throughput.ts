import { BINS_PER_OCTAVE } from "@chromacell/radio";
import { grouped, OF_COUNTS, ratio } from "./estimates.ts";
import { quantiles, symmetricHalfWidth } from "./quantiles.ts";
import { type Figure, ofPoint, pointView, SCHEME_KEYS, type View } from "./view.ts";

const RUNS = ofPoint("long_run_summaries");

const means = grouped(
  RUNS,
  ["scheme"],
  [
    ratio("mean", "throughput", "users"),
    ratio("edge_mean", "edge_throughput", "edge_users"),
    ratio("unserved", "unserved", "users", OF_COUNTS),
    ratio("unscheduled", "unscheduled", "users", OF_COUNTS),
    ratio("mean_log", "log_throughput", "users"),
  ],
);

// Jain's index is T² / (U Q), from the sums of throughput, users and squared throughput. Its interval is by the
// delta method, on the relative change that each replicate makes. A few lucky users make much of Q, and a small
// sample has often met none of them, so the interval also allows for one more replicate like its most extreme.
const fairness = `
  SELECT scheme, max(pow(all_throughput, 2) / (all_users * all_squares)) AS jain,
    jain * (count(*) * half_width(exact_sum(change * change), count(*)) + max(abs(change))) AS jain_ci
  FROM (
    SELECT *, 2 * throughput / all_throughput - users / all_users - squared_throughput / all_squares AS change
    FROM ${RUNS} JOIN (
      SELECT scheme, sum(users) AS all_users, exact_sum(throughput) AS all_throughput,
        exact_sum(squared_throughput) AS all_squares
      FROM ${RUNS} GROUP BY scheme) USING (scheme)
    WHERE all_squares > 0)
  GROUP BY scheme`;

/** The throughput at a place in the long run's histogram. Those who are in no bin have none. */
export const throughputAt = (place: string): string => `coalesce(pow(2, ${place} / ${BINS_PER_OCTAVE}), 0)`;

/** A query for each scheme's columns `p5`, `p5_ci` and so on, of histograms with those bins and a `total`. */
export const percentileColumns = (histograms: string, percentiles: readonly number[]): string => `
  SELECT scheme, ${percentiles.map(
    (at) =>
      `max(value) FILTER (percentile = ${at}) AS p${at}, max(reach) FILTER (percentile = ${at}) AS p${at}_ci`,
  )}
  FROM (
    SELECT scheme, percentile, ${throughputAt("middle")} AS value,
      ${symmetricHalfWidth(throughputAt("low"), throughputAt("middle"), throughputAt("high"))} AS reach
    FROM (${quantiles(histograms, "scheme", `percentile IN (${percentiles})`)}))
  GROUP BY scheme`;

const percentiles = percentileColumns(`(SELECT *, users AS total FROM ${RUNS})`, [5, 50]);

const shareOfUsers = (name: string, meaning: string): Figure => [
  meaning,
  `f.${name}`,
  `share_ci(f.${name}, f.${name}_ci, f.${name}_total)`,
];

export const USER_THROUGHPUT: View = pointView({
  meaning: "What a user gets over the long run, those who get nothing included, per point and scheme",
  sql: `FROM (${means}) LEFT JOIN (${fairness}) USING (scheme) LEFT JOIN (${percentiles}) USING (scheme)`,
  keys: SCHEME_KEYS,
  rates: {
    mean: "The users' mean throughput",
    edge_mean: "The edge users' mean throughput",
    p5: "The 5th percentile of the users' throughput",
    p50: "The median of the users' throughput",
  },
  estimates: {
    jain: "Jain's fairness index",
    unserved: shareOfUsers(
      "unserved",
      "The share of users with no throughput: no slot, or only slots at rate 0",
    ),
  },
  added: {
    rates: {
      geometric_mean: [
        "The geometric mean of the users' throughput, which the fair rule maximises; 0 if any user gets nothing",
        "if(f.unserved > 0, 0, exp(f.mean_log))",
        "CASE WHEN f.replicates > 1 THEN if(f.unserved > 0, 0, exp(f.mean_log) * (exp(least(f.mean_log_ci, 100)) - 1)) END",
      ],
    },
    estimates: { unscheduled: shareOfUsers("unscheduled", "The share of users who had no slot at all") },
  },
});
