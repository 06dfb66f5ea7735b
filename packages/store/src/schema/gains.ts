import { BINS_PER_OCTAVE } from "@chromacell/radio";
import { grouped, ratio } from "./estimates.ts";
import { quantiles } from "./quantiles.ts";
import { ofPoint, pointView, SCHEME_KEYS, type View } from "./view.ts";

/** The columns that each query here gives. */
const gainsOf = (metric: string, value: string, interval: string): string =>
  `SELECT scheme, baseline, ${metric} AS metric, replicates, ${value} AS gain, ${interval} AS gain_ci`;

/** Each scheme `a` beside each other scheme `b`, on the replicates that both have. */
const pairsOf = (table: string, columns: string): string => `(
  SELECT a.scheme, b.scheme AS baseline, replicate, ${columns}
  FROM ${ofPoint(table)} a JOIN ${ofPoint(table)} b USING (replicate) WHERE a.scheme <> b.scheme)`;

/** The squares of a smaller throughput vanish in the fixed-point sums, and its interval with them. */
const HAS_BASELINE = "ratio_total > 1e-10 * replicates";

/** The ratios of sums. `metrics` maps each one's name to the table's column. */
function ratiosOf(table: string, metrics: Readonly<Record<string, string>>): string {
  const of = (side: string): string => `unnest([${Object.values(metrics).map((name) => `${side}.${name}`)}])`;
  const names = Object.keys(metrics).map((name) => `'${name}'`);
  const pairs = pairsOf(table, `unnest([${names}]) AS metric, ${of("a")} AS own, ${of("b")} AS other`);
  return `${gainsOf("metric", `if(${HAS_BASELINE}, ratio, NULL)`, `if(${HAS_BASELINE}, ratio_ci, NULL)`)}
    FROM (${grouped(pairs, ["scheme", "baseline", "metric"], [ratio("ratio", "own", "other")])})`;
}

/** A ratio from its logarithm and that one's interval, on its longer side. It is 0 where the scheme's own figure is. */
function fromLogarithm(
  metric: string,
  log: string,
  width: string,
  isZero: string,
  hasBaseline: string,
): string {
  const value = `CASE WHEN ${hasBaseline} THEN if(${isZero}, 0, exp(${log})) END`;
  const reach = `CASE WHEN replicates > 1 THEN if(${isZero}, 0, exp(least(${width}, 100)) - 1) END`;
  return gainsOf(`'${metric}'`, value, `${value} * ${reach}`);
}

const geometricMeans = `${fromLogarithm("geometric_mean", "log_ratio", "log_ratio_ci", "own_unserved > 0", "other_unserved = 0")}
  FROM (${grouped(
    pairsOf(
      "long_run_summaries",
      "a.log_throughput - b.log_throughput AS logs, a.users, a.unserved, b.unserved AS others",
    ),
    ["scheme", "baseline"],
    [ratio("log_ratio", "logs", "users")],
    ["sum(unserved) AS own_unserved", "sum(others) AS other_unserved"],
  )})`;

/**
 * The gain in the 5th percentile of `histograms`, which have the columns `scheme`, `baseline`, `replicate`, `total`,
 * `first_bin` and `counts`, in bins of the long run.
 *
 * A percentile's error is the error of the share below it, times the curve's slope (Bahadur, 1966). The slope is that of
 * the longer side of Woodruff's interval. Each replicate then moves both schemes' percentiles by some bins, and the
 * interval comes from the differences of those moves. It allows for one more case under each scheme, since a few
 * replicates often differ by none. Values may also come in steps, which pairing does not cancel: `step` is the relative
 * size of one at a value of 1, and grows with the value.
 */
function fifthPercentiles(metric: string, histograms: string, step = "0"): string {
  const nat = (Math.LN2 / BINS_PER_OCTAVE).toExponential();
  return `(
    WITH paired AS ${histograms}, moves AS (
      SELECT scheme, baseline, replicate, middle,
        (coalesce(list_sum(counts[greatest(own + 1, 1):]), 0)
          + coalesce(CASE WHEN own >= 1 THEN counts[own] * (floor(middle) + 1 - middle) END, 0) - 0.95 * total)
        * slope AS move, slope
      FROM (
        SELECT *, floor(middle)::BIGINT - first_bin + 1 AS own
        FROM paired JOIN (
          SELECT scheme, baseline, middle,
            coalesce(greatest(high - middle, middle - low) / nullif(share_ci * cases, 0), 0) AS slope
          FROM (${quantiles("paired", "scheme, baseline", "percentile = 5")})) USING (scheme, baseline)))
    ${fromLogarithm(metric, `${nat} * (own - other)`, `sqrt(pow(${nat} * bins, 2) + pow(${step} * exp(${nat} * greatest(own, other)), 2))`, "own IS NULL", "other IS NOT NULL")}
    FROM (
      SELECT a.scheme, a.baseline, count(*) AS replicates, max(a.middle) AS own, max(b.middle) AS other,
        count(*) * half_width(exact_sum(pow(a.move - b.move, 2)) + max(pow(a.slope, 2) + pow(b.slope, 2)), count(*)) AS bins
      FROM moves a JOIN moves b ON a.scheme = b.baseline AND a.baseline = b.scheme AND a.replicate = b.replicate
      GROUP BY a.scheme, a.baseline))`;
}

const METRICS = [
  ratiosOf("summaries", { edge_throughput: "edge_throughput", sum_throughput: "sum_throughput" }),
  // Schemes share their users, so the ratio of two long-run means is that of the totals.
  ratiosOf("long_run_summaries", { mean: "throughput", edge_mean: "edge_throughput" }),
  geometricMeans,
  fifthPercentiles("p5", pairsOf("long_run_summaries", "a.users AS total, a.first_bin, a.counts")),
  // They share their files too, each of which takes whole slots.
  ratiosOf("traffic_summaries", { file_mean: "file_mbps", file_edge_mean: "edge_file_mbps" }),
  fifthPercentiles(
    "file_p5",
    pairsOf("traffic_summaries", "a.files AS total, a.first_bin, a.counts"),
    "p.slot_ms / (8000 * p.file_mb)",
  ),
];

export const GAINS: View = pointView({
  meaning: "Each scheme over each other one, paired over the replicates that both have",
  sql: METRICS.join(" UNION ALL "),
  keys: {
    ...SCHEME_KEYS,
    baseline: "The scheme that it is compared with",
    metric:
      "edge_throughput or sum_throughput; for the long run also mean, edge_mean, p5 or geometric_mean; under traffic also file_mean, file_edge_mean or file_p5",
  },
  estimates: {
    ratio: [
      "The scheme's metric over the baseline's; NULL where the baseline has next to nothing",
      "f.gain",
      "f.gain_ci",
    ],
  },
});
