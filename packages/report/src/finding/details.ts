import type { Row } from "@chromacell/store";
import { count, listOf } from "@chromacell/text";
import { estimate } from "../numbers.ts";
import { atPoint } from "../study/axes.ts";
import { rateMetric, valueIn } from "../study/metrics.ts";
import type { Study } from "../study/read-study.ts";
import { describeRegion } from "./describe-region.ts";
import {
  amountOf,
  atSamePoints,
  besideOf,
  changeOf,
  clearGains,
  type Gain,
  readGains,
  readSideGains,
} from "./gains.ts";
import { baselineName, type Claim, type Headline, sentenceOf, USERS_OF } from "./headline.ts";
import { capacitySentences } from "./traffic.ts";
import { whereLeads } from "./where-leads.ts";

/** More schemes than this are left to the figures. */
const MOST_RIVALS = 4;

const LONG_RUN_GAINS = [
  ["p5", "5th percentile"],
  ["geometric_mean", "geometric mean"],
] as const;

/** Where the headline's scheme clearly loses, beside the points that the headline speaks of. */
export function lossOf(
  study: Study,
  { metric, all, stated }: Claim,
): { sentence: string; gains: readonly Gain[] } | undefined {
  const spoken = new Set(stated);
  const losses = clearGains(all, -1).filter((gain) => !spoken.has(gain));
  if (losses.length === 0) return undefined;
  const { phrase, gains } = describeRegion(study.axes, all, losses);
  return { sentence: sentenceOf(phrase, `it gives ${USERS_OF[metric]} ${amountOf(gains, -1)} less`), gains };
}

/** A scheme's changes, with those for all users and any large share that it leaves out. */
async function changeInFull(
  study: Study,
  { scheme, metric }: Pick<Claim, "scheme" | "metric">,
  gains: readonly Gain[],
): Promise<string> {
  const sums = atSamePoints((await readSideGains(study, metric)).get(scheme), gains);
  return changeOf(gains) + besideOf(gains, sums);
}

/** The points that the headline does not speak of. */
async function elsewhereSentences(study: Study, claim: Claim): Promise<string[]> {
  const loss = lossOf(study, claim);
  const spoken = new Set([...claim.stated, ...(loss?.gains ?? [])]);
  const rest = claim.all.filter((gain) => !spoken.has(gain));
  const others = rest.length === 1 ? "other point" : `other ${count(rest.length)} points`;
  return [
    ...(loss ? [loss.sentence] : []),
    ...(rest.length > 0
      ? [
          `At the ${others} the change for ${USERS_OF[claim.metric]} is ${await changeInFull(study, claim, rest)}.`,
        ]
      : []),
  ];
}

async function rivalSentences(study: Study, { scheme, metric }: Claim): Promise<string[]> {
  const gains = await readGains(study, metric);
  const rivals = study.series.filter(({ name }) => name !== scheme && gains.has(name)).slice(0, MOST_RIVALS);
  const clauses: string[] = [];
  for (const { name, label } of rivals)
    clauses.push(
      `${await changeInFull(study, { scheme: name, metric }, gains.get(name) ?? [])} under ${label}`,
    );
  if (clauses.length === 0) return [];
  return [
    `Against ${baselineName(study)}, the change for ${USERS_OF[metric]} is ${listOf(clauses, "and")}.`,
    ...(await whereLeads(study, metric)),
  ];
}

/** Gains in total throughput can hide a loss for those who get least. */
async function longRunSentences(study: Study, { claim }: Headline, point: Row): Promise<string[]> {
  if (point.slots === null) return [];
  const { sql, column } = rateMetric(study, "p5");
  const ranked = (await study.query(sql))
    .filter((row) => row.point_id === point.point_id && row[column] !== null)
    .sort((a, b) => Number(b[column]) - Number(a[column]));
  const clauses = ranked
    .filter(({ scheme }, i) => i === 0 || scheme === claim?.scheme || scheme === study.baseline)
    .map((row, i) => {
      const { y, ci } = valueIn(row, column);
      return `${estimate(y, ci || null)}${i === 0 ? ` ${study.unit}` : ""} under ${study.labels.of(String(row.scheme))}`;
    });
  const subject = `In the long run${atPoint(study.axes, point)}, the 5th percentile of user throughput`;
  return clauses.length > 0 ? [`${subject} is ${listOf(clauses, "and")}.`] : [];
}

/** The paired gains in what users get, at the points that the headline speaks of. */
async function longRunGainSentences(study: Study, { scheme, stated }: Claim): Promise<string[]> {
  if (study.points.every(({ slots }) => slots === null)) return [];
  const clauses: string[] = [];
  for (const [metric, name] of LONG_RUN_GAINS) {
    const gains = atSamePoints((await readGains(study, metric)).get(scheme), stated);
    if (gains.length > 0) clauses.push(`the ${name} by ${changeOf(gains)}`);
  }
  const subject = `Of what each user gets in the long run, ${study.labels.of(scheme)} changes`;
  return clauses.length > 0 ? [`${subject} ${listOf(clauses, "and")}.`] : [];
}

/** The sentences that follow a headline. `point` is the one that is shown in detail. */
export async function readDetails(study: Study, headline: Headline, point: Row): Promise<string[]> {
  const { claim } = headline;
  const comparisons = claim
    ? [
        ...(await capacitySentences(study, claim)),
        ...(await longRunGainSentences(study, claim)),
        ...(await elsewhereSentences(study, claim)),
        ...(await rivalSentences(study, claim)),
      ]
    : [];
  return [...comparisons, ...(await longRunSentences(study, headline, point))];
}
