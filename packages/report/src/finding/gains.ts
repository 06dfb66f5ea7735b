import type { Row } from "@chromacell/store";
import { groupBy } from "@chromacell/text";
import { leastAndMost, percentChange } from "../numbers.ts";
import { gainMetric, type Throughput, valueIn } from "../study/metrics.ts";
import { readGainRows } from "../study/read-figures.ts";
import type { Study } from "../study/read-study.ts";

/** One scheme against the baseline at one point. */
export interface Gain {
  /** It has the point's id, and the parameters that vary. */
  readonly point: Row;
  readonly percent: number;
  /** Half the 95% interval, in percentage points. One replicate gives none. */
  readonly ci: number | null;
}

/** Each scheme's gains, at the points where the baseline has any throughput. */
export async function readGains(study: Study, name: Throughput): Promise<Map<string, Gain[]>> {
  if (!study.baseline) return new Map();
  const { column } = gainMetric(study, name, study.baseline);
  const rows = (await readGainRows(study, name, study.baseline)).filter((row) => row[column] !== null);
  const gainOf = (point: Row): Gain => {
    const { y, ci } = valueIn(point, column);
    return { point, percent: y, ci };
  };
  return new Map(
    [...groupBy(rows, (row) => String(row.scheme))].map(([name, own]) => [name, own.map(gainOf)]),
  );
}

/** How far the whole interval lies above 0, or with a `sign` of -1 below it. */
export const marginOf = ({ percent, ci }: Gain, sign: 1 | -1 = 1): number => sign * percent - (ci ?? 0);

/**
 * The points whose interval lies wholly on one side of 0. Chance alone puts 1 point in 40 there, so none count
 * if there are no more than that explains, unless they are too far out.
 */
export function clearGains(gains: readonly Gain[], sign: 1 | -1): Gain[] {
  const clear = gains.filter((gain) => marginOf(gain, sign) > 1e-9);
  const far = clear.filter((gain) => marginOf(gain, sign) > (gain.ci ?? 0));
  const expected = gains.length / 40;
  return clear.length <= expected + 2 * Math.sqrt(expected) && far.length <= expected ? [] : clear;
}

const ends = (gains: readonly Gain[], textOf: (gain: Gain) => string, sign = 1): string[] => [
  ...new Set(leastAndMost(gains, ({ percent }) => sign * percent).map(textOf)),
];

/** The size of gains, or of losses, for a sentence that gives their direction: "22 ± 3%". */
export function amountOf(gains: readonly Gain[], sign: 1 | -1): string {
  const texts = ends(gains, ({ percent, ci }) => `${percentChange(sign * percent, ci)}%`, sign);
  return texts.length > 1 ? `between ${texts.join(" and ")}` : texts[0];
}

/** The same with signs: "−2 ± 3% to +5 ± 3%". */
export const changeOf = (gains: readonly Gain[]): string =>
  ends(gains, ({ percent, ci }) => `${percentChange(percent, ci, "+")}%`).join(" to ");
