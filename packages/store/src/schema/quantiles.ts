import { grouped, OF_COUNTS, ratio } from "./estimates.ts";

/** The bin of the cases that lie below every other, such as users with no throughput. */
const LOWEST_BIN = -1e6;

/** The weight in each bin, over all replicates, as two lists: the bins that have any, and the running sum. */
const curvesOf = (histograms: string, keys: string): string => `
  SELECT ${keys}, max(up_to) AS whole, list_sort(list(bin)) AS bins, list_sort(list(up_to)) AS up_to
  FROM (
    SELECT ${keys}, bin,
      (sum(sum((members * pow(2, 24))::BIGINT)) OVER (PARTITION BY ${keys} ORDER BY bin))::DOUBLE * pow(2, -24) AS up_to
    FROM (
      SELECT ${keys}, unnest(list_prepend(${LOWEST_BIN}, range(first_bin, first_bin + len(counts)))) AS bin,
        unnest(list_prepend(greatest(total - coalesce(list_sum(counts), 0), 0), counts)) AS members
      FROM ${histograms})
    WHERE members > 0 OR bin = ${LOWEST_BIN} GROUP BY ${keys}, bin)
  GROUP BY ${keys} HAVING max(up_to) > 0`;

/** The first entry of a curve that reaches this weight. It avoids a lambda, whose syntax differs between DuckDB versions. */
const indexAt = (weight: string): string =>
  `list_position(list_sort(list_append(up_to, ${weight})), ${weight})`;

/** Where a weight is reached, counted in bins, given the entry `i` that reaches it. NULL in the lowest bin. */
const placeAt = (weight: string, i: string): string =>
  `CASE WHEN ${i} > 1 THEN bins[${i}] + least(1, (${weight} - up_to[${i} - 1]) / (up_to[${i}] - up_to[${i} - 1])) END`;

/** Each percentile's place in its curve, counted in bins, as one list for each group. */
const middlesOf = (keys: string, percentiles: string): string => `
  SELECT ${keys}, list({percentile: percentile, middle: ${placeAt("weight", "i")}}) AS places
  FROM (
    SELECT *, percentile / 100 * whole AS weight, ${indexAt("weight")} AS i
    FROM (SELECT *, unnest(${percentiles}) AS percentile FROM curves))
  GROUP BY ${keys}`;

/** Each replicate's weight above each percentile. Those come as one list, or the join would copy `counts` for each. */
const aboveOf = (histograms: string, keys: string): string => `(
  SELECT ${keys}, percentile, middle, total,
    coalesce(list_sum(counts[greatest(own + 1, 1):]), 0)
      + coalesce(CASE WHEN own >= 1 THEN counts[own] * (floor(middle) + 1 - middle) END, 0) AS above
  FROM (
    SELECT *, coalesce(floor(middle)::BIGINT - first_bin + 1, 0) AS own
    FROM (
      SELECT ${keys}, total, first_bin, counts, unnest(places, recursive := true)
      FROM ${histograms} JOIN middles USING (${keys}))))`;

/**
 * A query for percentiles of pooled histograms, which have the columns `keys`, `total`, `first_bin` and `counts`.
 * It gives `keys`, `replicates`, `percentile` and three places, counted in bins: `middle`, and the ends `low` and
 * `high` of Woodruff's interval. That is the interval of the share of cases above the percentile, carried back
 * through the histogram. A place is NULL among the cases that are in no bin. Weights are summed as whole numbers
 * of 2^-24, so that no order of the rows changes a digit.
 */
export function quantiles(histograms: string, keys: string, percentiles: string): string {
  const shares = grouped(
    aboveOf(histograms, keys),
    [keys, "percentile", "middle"],
    [ratio("share", "above", "total", OF_COUNTS)],
  );
  return `
    WITH curves AS (${curvesOf(histograms, keys)}), middles AS (${middlesOf(keys, percentiles)})
    SELECT ${keys}, replicates, percentile, middle,
      ${placeAt("least_weight", "j")} AS low, ${placeAt("most_weight", "k")} AS high
    FROM (
      SELECT *, ${indexAt("least_weight")} AS j, ${indexAt("most_weight")} AS k
      FROM (
        SELECT *, greatest(percentile / 100 - share_ci, 1e-12) * whole AS least_weight,
          least(percentile / 100 + share_ci, 1) * whole AS most_weight
        FROM (${shares}) JOIN curves USING (${keys})))`;
}

/** Half the width of the smallest interval about `middle` that holds both `low` and `high`. */
export const symmetricHalfWidth = (low: string, middle: string, high: string): string =>
  `CASE WHEN replicates > 1 THEN greatest(${high} - ${middle}, ${middle} - ${low}) END`;
