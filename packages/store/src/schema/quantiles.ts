// Percentiles of pooled histograms. The work is a few passes over the bins that hold anything. It gathers no lists,
// since DuckDB can move sorts, sums and joins to disk, and cannot move those.

/** The bin of the cases that lie below every other, such as users with no throughput. */
const LOWEST_BIN = -1e6;

/**
 * Weights are summed as whole numbers, so that no order of the rows changes a digit. This many make 1. Their products
 * are whole numbers too, in which the sum of the replicates' squared totals is PRODUCT_UNITS.
 */
const UNITS = 2 ** 24;
const PRODUCT_UNITS = "pow(2, 60)";

const sumOfProducts = (a: string, b: string): string => `sum((${a} * (${b} / product_unit))::BIGINT)::BIGINT`;

const runningSum = (term: string, keys: string, to = "CURRENT ROW"): string =>
  `(sum(${term}) OVER (PARTITION BY ${keys} ORDER BY bin ROWS BETWEEN UNBOUNDED PRECEDING AND ${to}))::DOUBLE`;

/** Each replicate's `weight` in each bin that has any, its weight `below` that bin, and its `total`. */
const cellsOf = (histograms: string, keys: string): string => `
  SELECT *, ${runningSum("weight", `${keys}, replicate`)} - weight AS below
  FROM (
    SELECT ${keys}, replicate, total * ${UNITS} AS total,
      unnest(list_prepend(${LOWEST_BIN}, range(first_bin, first_bin + len(counts)))) AS bin,
      (unnest(list_prepend(greatest(total - coalesce(list_sum(counts), 0), 0), counts)) * ${UNITS})::BIGINT AS weight
    FROM ${histograms})
  WHERE weight > 0`;

/**
 * The pooled curve, in which a bin holds the weight from `start` to `finish`. A replicate's weight below a fraction φ
 * of a bin is B = below + φ weight. So over the replicates, with T for their totals, ΣB² = bb + 2φ bw + φ² ww and
 * ΣBT = bt + φ wt.
 */
const curvesOf = (histograms: string, keys: string): string => `
  SELECT ${keys}, bin, bw, ww, wt, ${runningSum("weight", keys)} AS finish, finish - weight AS start,
    ${runningSum("weight", keys, "UNBOUNDED FOLLOWING")} AS whole,
    ${runningSum("2 * bw + ww", keys)} - (2 * bw + ww) AS bb, ${runningSum("wt", keys)} - wt AS bt
  FROM (
    SELECT ${keys}, bin, sum(weight)::BIGINT AS weight, ${sumOfProducts("below", "weight")} AS bw,
      ${sumOfProducts("weight", "weight")} AS ww, ${sumOfProducts("total", "weight")} AS wt
    FROM (${cellsOf(histograms, keys)}) JOIN samples USING (${keys}) GROUP BY ${keys}, bin)`;

const holds = (weight: string): string => `start < ${weight} AND ${weight} <= finish`;
const fractionAt = (weight: string): string => `(${weight} - start) / (finish - start)`;
const percentAt = (weight: string): string => `floor(100 * (${weight} / whole))::INTEGER`;

/** Each percentile's place, and half the interval of the share of cases below it, by the ratio estimator. */
const middlesOf = (keys: string, isWanted: string): string => `
  SELECT ${keys}, replicates, percentile, whole, whole / ${UNITS} AS cases,
    if(bin = ${LOWEST_BIN}, NULL, bin + phi) AS middle,
    t_quantile * sqrt(
      greatest(bb + phi * (2 * bw + phi * ww) - share * (2 * (bt + phi * wt) - share * ${PRODUCT_UNITS}), 0)
      * product_unit * replicates / nullif(replicates - 1, 0)) / whole AS share_ci
  FROM (
    SELECT *, if(bin = ${LOWEST_BIN}, 1, ${fractionAt("percentile / 100 * whole")}) AS phi,
      if(bin = ${LOWEST_BIN}, finish / whole, percentile / 100) AS share
    FROM (SELECT *, unnest(range(${percentAt("start")}, ${percentAt("finish")} + 2)) AS percentile FROM curves)
    WHERE ${isWanted} AND ${holds("percentile / 100 * whole")})
  JOIN samples USING (${keys})`;

/** Adds to each of `rows` the place at which its curve reaches a share. A whole percent narrows the search to a few bins. */
const withPlace = (rows: string, keys: string, name: string, share: string): string => `
  SELECT r.* EXCLUDE (sought, percent), if(bin = ${LOWEST_BIN}, NULL, bin + ${fractionAt("sought")}) AS ${name}
  FROM (SELECT *, ${share} * whole AS sought, ${percentAt("sought")} AS percent FROM (${rows})) r
  JOIN (
    SELECT ${keys}, bin, start, finish, unnest(range(${percentAt("start")}, ${percentAt("finish")} + 1)) AS percent
    FROM curves) USING (${keys}, percent)
  WHERE ${holds("sought")}`;

/**
 * A query for percentiles of `histograms`, which have the columns `keys`, `replicate`, `total`, `first_bin` and `counts`.
 * It gives `keys`, `replicates`, their `cases`, each `percentile` that `isWanted`, and three places, counted in bins: `middle`, and the
 * ends `low` and `high` of Woodruff's interval. That is `share_ci`, the interval of the share of cases below the
 * percentile, carried back through the histogram. A place is NULL among the cases that are in no bin.
 */
export function quantiles(histograms: string, keys: string, isWanted: string): string {
  const middles = middlesOf(keys, isWanted);
  const lows = withPlace(middles, keys, "low", "greatest(percentile / 100 - share_ci, 1e-12)");
  return `
    WITH samples AS (
      SELECT ${keys}, count(*) AS replicates, student_t(count(*) - 1) AS t_quantile,
        exact_sum(total * total) * pow(${UNITS}, 2) / ${PRODUCT_UNITS} AS product_unit
      FROM ${histograms} GROUP BY ${keys}),
    curves AS (${curvesOf(histograms, keys)})
    ${withPlace(lows, keys, "high", "least(percentile / 100 + share_ci, 1)")}`;
}

/** Half the width of the smallest interval about `middle` that holds both `low` and `high`. */
export const symmetricHalfWidth = (low: string, middle: string, high: string): string =>
  `CASE WHEN replicates > 1 THEN greatest(${high} - ${middle}, ${middle} - ${low}) END`;
