// The views do what the macros mean_ci and ratio_ci do, but in two steps: sums, then formulas of those sums.
// DuckDB expands a macro afresh at each use, so the one-step form takes several times as long to plan.

/**
 * A figure over the replicates of a group, each of which is one row. It returns the select list of the figure and
 * of half its 95% interval, which ends in `_ci`. `column` gives the name under which an aggregate will be there.
 */
export type Estimate = (column: (aggregate: string) => string) => string;

/** Half the 95% interval of a mean of n replicates: t * sqrt(squares / (n (n - 1))), for a sum of squared deviations. */
const halfWidth = (squares: string): string =>
  `t_quantile * sqrt(greatest(${squares}, 0) / nullif(replicates * (replicates - 1), 0))`;

/** The mean of a column, with Student's interval. */
export function mean(name: string): Estimate {
  return (column) => {
    const [sum, squares] = [name, `${name}::DOUBLE * ${name}`].map((term) => column(`exact_sum(${term})`));
    return `${sum} / replicates AS ${name}, ${halfWidth(`${squares} - ${sum} * (${sum} / replicates)`)} AS ${name}_ci`;
  };
}

/** The macros that sum a ratio's own terms, and their products, which decide only its interval. */
interface Sums {
  readonly terms?: "exact_sum" | "fixed_sum";
  readonly products?: "exact_sum" | "fixed_sum";
}

/** Counts of users are never tiny, so they can take the quicker sum. */
export const OF_COUNTS: Sums = { terms: "fixed_sum", products: "fixed_sum" };

/**
 * The sum of `a` over the sum of `b`, with the ratio estimator's interval (Cochran, Sampling Techniques, 6.4).
 * `NAME_total` is the sum of `b`. The figure is NULL if a replicate lacks `a`, as one from an older release may.
 */
export function ratio(name: string, a: string, b: string, sums: Sums = {}): Estimate {
  const { terms = "exact_sum", products = "exact_sum" } = sums;
  return (column) => {
    const [top, bottom] = [a, b].map((term) => column(`${terms}(${term})`));
    const product = (x: string, y: string): string => column(`${products}(${x}::DOUBLE * ${y})`);
    const value = `(${top} / nullif(${bottom}, 0))`;
    const squares = `${product(a, a)} - 2 * ${value} * ${product(a, b)} + pow(${value}, 2) * ${product(b, b)}`;
    const ifWhole = (figure: string): string =>
      `CASE WHEN ${column(`count(${a})`)} = replicates THEN ${figure} END`;
    return `${ifWhole(value)} AS ${name}, ${bottom} AS ${name}_total,
      ${ifWhole(`${halfWidth(squares)} / nullif(abs(${bottom} / replicates), 0)`)} AS ${name}_ci`;
  };
}

/** A query for the estimates of each group of rows. `more` are further aggregates, with their names. */
export function grouped(
  rows: string,
  keys: readonly string[],
  estimates: readonly Estimate[],
  more: readonly string[] = [],
): string {
  const aggregates: string[] = [];
  const column = (aggregate: string): string => {
    if (!aggregates.includes(aggregate)) aggregates.push(aggregate);
    return `sum_${aggregates.indexOf(aggregate)}`;
  };
  const formulas = estimates.map((estimate) => estimate(column));
  const sums = aggregates.map((aggregate, i) => `${aggregate} AS sum_${i}`);
  return `SELECT *, ${formulas} FROM (
    SELECT ${[...keys, "count(*) AS replicates", "student_t(count(*) - 1) AS t_quantile", ...sums, ...more]}
    FROM ${rows} GROUP BY ${keys})`;
}
