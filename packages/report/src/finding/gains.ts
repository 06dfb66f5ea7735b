import type { Row } from "@chromacell/store";
import { groupBy } from "@chromacell/text";
import { leastAndMost, percentChange, sharePercent } from "../numbers.ts";
import { type Compared, gainMetric, valueIn } from "../study/metrics.ts";
import { readGainRows, readRates } from "../study/read-figures.ts";
import type { Study } from "../study/read-study.ts";

/** One scheme against the baseline at one point. */
export interface Gain {
  /** It has the point's id, and the parameters that vary. */
  readonly point: Row;
  readonly metric: Compared;
  readonly percent: number;
  /** Half the 95% interval, in percentage points. One replicate gives none. */
  readonly ci: number | null;
  /** The share of users that the scheme never serves, where that is so large that the figure is no gain. */
  readonly leftOut?: number;
}

/** Throughput counts only those who are served, so a scheme that leaves out more than this share has not gained. */
const MOST_LEFT_OUT = 0.1;

/** A short run leaves some users out under any scheme, so only those beyond the baseline's count. */
export async function readLeftOutShares(study: Study): Promise<(row: Row) => number | undefined> {
  const rows = await readRates(study, "edge_throughput");
  const shares = new Map(rows.map((row) => [`${row.point_id} ${row.scheme}`, Number(row.never_served)]));
  return ({ point_id, scheme }) => {
    const [own, usual] = [scheme, study.baseline].map((name) => shares.get(`${point_id} ${name}`) ?? 0);
    return own - usual > MOST_LEFT_OUT * (1 - usual) + 1e-9 ? own : undefined;
  };
}

/** Each scheme's gains, at the points where the baseline has any throughput. */
export async function readGains(study: Study, name: Compared): Promise<Map<string, Gain[]>> {
  if (!study.baseline) return new Map();
  const { column } = gainMetric(study, name, study.baseline);
  const rows = (await readGainRows(study, name, study.baseline)).filter((row) => row[column] !== null);
  const leftOutAt = await readLeftOutShares(study);
  // Under traffic the files of those who are left out count, as dropped ones.
  const gainOf = (point: Row): Gain => {
    const { y, ci } = valueIn(point, column);
    return {
      point,
      metric: name,
      percent: y,
      ci,
      leftOut: name.startsWith("file_") ? undefined : leftOutAt(point),
    };
  };
  return new Map(
    [...groupBy(rows, (row) => String(row.scheme))].map(([name, own]) => [name, own.map(gainOf)]),
  );
}

/** Some can gain at the cost of others. So edge users' gains go with all users', and the mean file's with the slowest files'. */
export async function readSideGains(study: Study, metric: Compared): Promise<Map<string, Gain[]>> {
  if (metric === "file_mean") return readGains(study, "file_p5");
  return metric === "edge_throughput" ? readGains(study, "sum_throughput") : new Map();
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

/** The clear gains of a scheme that also serves nearly everyone. */
export const realGains = (gains: readonly Gain[]): Gain[] =>
  clearGains(gains, 1).filter(({ leftOut }) => leftOut === undefined);

/** Those of `gains` that are at the same points as `others`. */
export function atSamePoints(gains: readonly Gain[] | undefined, others: readonly Gain[]): Gain[] {
  const ids = new Set(others.map(({ point }) => point.point_id));
  return (gains ?? []).filter(({ point }) => ids.has(point.point_id));
}

/** The share left out at the points where that matters: "53%", or "up to 53%". Empty if it matters nowhere. */
export function leftOutOf(gains: readonly Gain[]): string {
  const texts = leastAndMost(gains, ({ leftOut = 0 }) => leftOut).map(({ leftOut = 0 }) =>
    sharePercent(leftOut),
  );
  return (texts[1] ?? "0") === "0" ? "" : `${texts[0] === texts[1] ? "" : "up to "}${texts[1]}%`;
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

/** What follows a scheme's changes, in brackets: `sums`, which are those of `readSideGains`, and any large share left out. */
export function besideOf(gains: readonly Gain[], sums: readonly Gain[]): string {
  const leftOut = leftOutOf(gains);
  const parts = [
    ...(sums.length > 0
      ? [`${sums[0].metric === "file_p5" ? "5th percentile" : "all users"}: ${changeOf(sums)}`]
      : []),
    ...(leftOut ? [`never served: ${leftOut}`] : []),
  ];
  return parts.length > 0 ? ` (${parts.join("; ")})` : "";
}
