import type { Row } from "@chromacell/store";
import { estimate, leastAndMost, upperFirst } from "../numbers.ts";
import { atPoint } from "../study/axes.ts";
import { rateMetric, type Throughput, valueIn } from "../study/metrics.ts";
import { readRates } from "../study/read-figures.ts";
import type { Study } from "../study/read-study.ts";
import { describeRegion } from "./describe-region.ts";
import {
  amountOf,
  atSamePoints,
  besideOf,
  changeOf,
  clearGains,
  type Gain,
  leftOutOf,
  marginOf,
  readGains,
  readSideGains,
  realGains,
} from "./gains.ts";

/** The main result of a campaign. */
export interface Headline {
  readonly sentence: string;
  /** The ids of the points with results, the one that shows the result best first. */
  readonly telling: readonly string[];
  /** Absent where the sentence compares no schemes. */
  readonly claim?: Claim;
}

/** What a headline says of one scheme against the baseline. */
export interface Claim {
  readonly scheme: string;
  readonly metric: Throughput;
  /** The scheme's gains at every point, and at those that the sentence speaks of. */
  readonly all: readonly Gain[];
  readonly stated: readonly Gain[];
}

export const USERS_OF: Readonly<Record<Throughput, string>> = {
  edge_throughput: "edge users",
  sum_throughput: "users",
  file_mean: "files",
};

/** What a sentence calls the baseline. */
export const baselineName = ({ baseline = "", labels }: Study): string =>
  labels.of(baseline, baseline === "uncoordinated" ? "no coordination" : baseline);

/** A scheme's name keeps its case even where it opens the sentence, since it is what the user typed. */
export const sentenceOf = (where: string, rest: string): string =>
  where ? `${upperFirst(where)}, ${rest}.` : `${rest}.`;

/** The view `gains` has no ratio over less throughput than this. */
const NEXT_TO_NOTHING = 1e-10;

const meanOf = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

/** The scheme with the largest real gain, or where there is none, the one whose figures look best. */
function subjectOf(gains: ReadonlyMap<string, Gain[]>): [scheme: string, gains: Gain[]] {
  const sure = (some: Gain[]): number => some.reduce((most, gain) => Math.max(most, marginOf(gain)), 0);
  const usual = (own: Gain[]): number => meanOf(own.map(({ percent }) => percent));
  return [...gains].sort(
    ([, a], [, b]) =>
      sure(realGains(b)) - sure(realGains(a)) ||
      sure(clearGains(b, 1)) - sure(clearGains(a, 1)) ||
      usual(b) - usual(a),
  )[0];
}

type Verdict = "gain" | "leaves-out" | "loss" | "unclear";

/** What can be said of a scheme, and the points of which it can be said. */
function verdictOf(all: readonly Gain[]): [Verdict, readonly Gain[]] {
  const losses = clearGains(all, -1);
  // Where a scheme leaves many out, its figures are worth stating only if they are losses all the same.
  const looksGood = losses.length === 0 || clearGains(all, 1).length > 0;
  const verdicts: [Verdict, Gain[]][] = [
    ["gain", realGains(all)],
    ["leaves-out", all.filter(({ leftOut }) => looksGood && leftOut !== undefined)],
    ["loss", losses],
  ];
  return verdicts.find(([, some]) => some.length > 0) ?? ["unclear", all];
}

/** `sums` are the scheme's gains for all users at the same points, where `stated` are those for edge users. */
function statementOf(
  study: Study,
  verdict: Verdict,
  { scheme, metric, stated }: Claim,
  sums: readonly Gain[],
): string {
  const [name, baseline] = [study.labels.of(scheme), baselineName(study)];
  if (verdict === "leaves-out")
    return `${name} never serves ${leftOutOf(stated)} of the users, so it is no gain over ${baseline}`;
  const everyone = besideOf(stated, sums);
  if (verdict === "unclear")
    return `${name} and ${baseline} are too close to call: the throughput of ${USERS_OF[metric]} differs by ${changeOf(stated)}${everyone}`;
  const amount = verdict === "gain" ? `${amountOf(stated, 1)} more` : `${amountOf(stated, -1)} less`;
  return `${name} gives ${USERS_OF[metric]} ${amount} throughput than ${baseline}${everyone}`;
}

async function comparison(
  study: Study,
  metric: Throughput,
  gains: ReadonlyMap<string, Gain[]>,
): Promise<Headline> {
  const [scheme, all] = subjectOf(gains);
  const [verdict, some] = verdictOf(all);
  const { phrase, gains: stated } = describeRegion(study.axes, all, some);
  const claim = { scheme, metric, all, stated };
  const sums = (await readSideGains(study, metric)).get(scheme);
  const statement = statementOf(study, verdict, claim, atSamePoints(sums, stated));
  const rivals = verdict === "leaves-out" ? "gains without leaving users out" : "clearly gains";
  const others = verdict !== "gain" && gains.size > 1 ? `, and no other scheme ${rivals}` : "";
  const chance = stated.some(({ ci }) => ci === null) ? ", but one replicate gives no interval" : "";
  const isStated = new Set(stated);
  const strength = (gain: Gain): number => marginOf(gain, verdict === "loss" ? -1 : 1);
  const ranked = all.toSorted(
    (a, b) => Number(isStated.has(b)) - Number(isStated.has(a)) || strength(b) - strength(a),
  );
  return {
    sentence: sentenceOf(phrase, statement + others + chance),
    telling: ranked.map(({ point }) => String(point.point_id)),
    claim,
  };
}

/** With nothing to compare, the result is the throughput itself. `rows` are those of one scheme. */
function throughputHeadline(study: Study, metric: Throughput, rows: readonly Row[]): Headline {
  const { column, scale } = rateMetric(study, metric);
  const textOf = (row: Row): string => {
    const { y, ci } = valueIn(row, column);
    return `${estimate(y, ci)} ${scale.unit ?? study.unit}${atPoint(study.axes, row)}`;
  };
  const ends = [...new Set(leastAndMost(rows, (row) => Number(row[column])).map(textOf))];
  const subject = `Under ${study.labels.of(String(rows[0].scheme))}, the ${metric === "file_mean" ? "mean" : "total"} throughput of ${USERS_OF[metric]}`;
  const chance = rows.some(({ replicates }) => replicates === 1)
    ? ", but one replicate gives no interval"
    : "";
  return {
    sentence: `${subject} ${ends.length > 1 ? "ranges from" : "is"} ${ends.join(" to ")}${chance}.`,
    telling: rows
      .toSorted((a, b) => Number(b[column]) - Number(a[column]))
      .map((row) => String(row.point_id)),
  };
}

/** The sentence on users who are left out, unless the headline has said it. */
export const unlessSaid = ({ sentence }: Headline, leftOut?: string): string | undefined =>
  leftOut && sentence.includes(leftOut.slice(0, -1)) ? undefined : leftOut;

/** One sentence with the main gain, its interval and where it holds. It speaks of files, or else of edge users, if there are any. */
export async function readHeadline(study: Study): Promise<Headline> {
  let rows: Row[] = [];
  for (const metric of ["file_mean", "edge_throughput", "sum_throughput"] as const) {
    const { column } = rateMetric(study, metric);
    rows = await readRates(study, metric);
    const served = rows.find((row) => Number(row[column]) > NEXT_TO_NOTHING);
    if (!served) continue;
    const gains = await readGains(study, metric);
    const own = rows.filter(({ scheme }) => scheme === served.scheme);
    const headline =
      gains.size > 0 ? await comparison(study, metric, gains) : throughputHeadline(study, metric, own);
    // Every point with results has an edge throughput, whether or not it has traffic.
    const started = idsOf(await readRates(study, "edge_throughput"));
    return { ...headline, telling: [...new Set([...headline.telling, ...started])] };
  }
  const sentence =
    rows.length > 0
      ? "No measured user gets any throughput to speak of, so there is nothing to compare."
      : "No replicate is done yet.";
  return { sentence, telling: [...new Set(idsOf(rows))] };
}

const idsOf = (rows: readonly Row[]): string[] => rows.map((row) => String(row.point_id));
