import { T_SERIES, T_TABLE } from "../student-t.ts";

export interface Macro {
  readonly name: string;
  readonly parameters: string;
  readonly meaning: string;
  readonly body: string;
}

// An exponent makes DuckDB read a literal as DOUBLE, not DECIMAL.
const double = (value: number): string => value.toExponential();

const power = (exponent: number): string => double(2 ** exponent);

// Integer sums do not depend on the order of their terms, and unlike sum(x ORDER BY ...) they hold no rows
// in memory. Each term is split, without rounding, into three 62-bit limbs from 2^82 down to 2^-104.
const high = `(x::DOUBLE * ${power(-20)})`;
const middle = `((${high} - trunc(${high})) * ${power(62)})`;
const low = `((${middle} - trunc(${middle})) * ${power(62)})`;

/** How far the centre of Wilson's interval lies from the share, for `share_ci`. */
const shift = "abs(0.5 - share) * greatest(width * width / greatest(share * (1 - share), 1e-9), 3 / cases)";

/** The statistics behind the views, in plain SQL, so that any client can run them. */
export const MACROS: readonly Macro[] = [
  {
    name: "student_t",
    parameters: "df",
    meaning: "The 97.5% quantile of Student's t; NULL below one degree of freedom",
    body: `CASE WHEN df > ${T_TABLE.length}
      THEN ${T_SERIES.map(double).reduceRight((rest, term) => `(${term} + ${rest} / df)`)}
      WHEN df >= 1 THEN list_extract([${T_TABLE.map(double)}], df::BIGINT) END`,
  },
  {
    name: "exact_sum",
    parameters: "x",
    meaning: "A sum that is the same to the last digit in any order of the rows",
    body: `sum(trunc(${high})::BIGINT)::DOUBLE * ${power(20)}
      + sum(trunc(${middle})::BIGINT)::DOUBLE * ${power(-42)} + sum(${low}::BIGINT)::DOUBLE * ${power(-104)}`,
  },
  {
    name: "fixed_sum",
    parameters: "x",
    meaning: "A quicker sum that no order changes either, with each term rounded to 2^-44",
    body: `sum((x::DOUBLE * ${power(44)})::HUGEINT)::DOUBLE * ${power(-44)}`,
  },
  {
    name: "half_width",
    parameters: "squares, n",
    meaning: "Half the 95% interval of a mean of n values, from their sum of squared deviations",
    body: "student_t(n - 1) * sqrt(greatest(squares, 0) / nullif(n * (n - 1), 0))",
  },
  {
    name: "mean_of",
    parameters: "x",
    meaning: "The mean over replicates",
    body: "exact_sum(x) / count(x)",
  },
  {
    name: "mean_ci",
    parameters: "x",
    meaning: "Half the 95% Student-t interval of mean_of(x)",
    body: "half_width(exact_sum(x::DOUBLE * x) - exact_sum(x) * mean_of(x), count(x))",
  },
  {
    name: "ratio_of",
    parameters: "a, b",
    meaning: "The sum of a over the sum of b",
    body: "exact_sum(a) / nullif(exact_sum(b), 0)",
  },
  {
    // The squares of a - ratio * b, expanded so that one pass is enough (Cochran, Sampling Techniques, 6.4).
    name: "ratio_ci",
    parameters: "a, b",
    meaning: "Half the 95% interval of ratio_of(a, b), by the ratio estimator",
    body: `half_width(
        exact_sum(a::DOUBLE * a) - 2 * ratio_of(a, b) * exact_sum(a::DOUBLE * b)
          + pow(ratio_of(a, b), 2) * exact_sum(b::DOUBLE * b),
        count(a)) / nullif(abs(mean_of(b)), 0)`,
  },
  {
    // A share near 0 or 1 is less certain than its sample shows: a sample with few of the rare cases also has
    // a small spread. This is the far end of a score interval (Wilson, 1927), at the dispersion that `width`
    // implies. The dispersion is at least that which gives 3 / cases when no rare case was seen at all.
    name: "share_ci",
    parameters: "share, width, cases",
    meaning: "Widens width, the interval of a share among this many cases, so that it holds near 0 and 1 too",
    body: `CASE WHEN width IS NOT NULL THEN least(greatest(share, 1 - share), ${shift} + sqrt(pow(${shift}, 2) + width * width)) END`,
  },
];
