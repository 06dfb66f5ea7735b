import { listOf } from "@chromacell/text";
import { shareText } from "../share-text.ts";
import type { GainRatio, SchemeGains } from "../types.ts";

const MEASURES = [
  ["mean", "on average"],
  ["edgeMean", "for edge users"],
  ["p5", "at the 5th percentile"],
] as const;

/** A scheme is never recommended if its share of unserved users exceeds that of no coordination by more than this. */
const TOLERATED_UNSERVED = 0.005;

/** The best scheme must beat the plan's own by this share, on the measures' geometric mean, to be worth a change. */
const WORTH_A_CHANGE = 0.01;

/** 1 for a gain and -1 for a loss that lies outside its interval, and otherwise 0. */
const signOf = ({ ratio, ci }: GainRatio): number =>
  ratio !== null && Math.abs(ratio - 1) > Math.max(ci ?? 0, 5e-4) ? Math.sign(ratio - 1) : 0;

/** The geometric mean of the three ratios, so that a scheme cannot buy its mean with the weakest users' throughput. */
function scoreOf(gains: SchemeGains): number {
  const ratios = MEASURES.flatMap(([measure]) => gains[measure].ratio ?? []);
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / (ratios.length || 1));
}

function changesOf(gains: SchemeGains, sign: number): string {
  const parts = MEASURES.filter(([measure]) => signOf(gains[measure]) === sign).map(([measure, where]) => {
    const percent = Math.abs(100 * ((gains[measure].ratio ?? 1) - 1));
    return `${percent.toFixed(percent < 1 ? 1 : 0)}% ${where}`;
  });
  return listOf(parts, "and");
}

/** As in "gains 5% on average, but loses 20% at the 5th percentile". What weighs more comes first. */
function describe(gains: SchemeGains, unservedAnyway: number): string {
  const clauses = [
    changesOf(gains, 1) && `gains ${changesOf(gains, 1)}`,
    changesOf(gains, -1) && `loses ${changesOf(gains, -1)}`,
  ];
  if (scoreOf(gains) < 1) clauses.reverse();
  const outcome = clauses.filter(Boolean).join(", but ") || "makes no clear difference";
  const isExcluding = gains.unserved > unservedAnyway + TOLERATED_UNSERVED;
  return isExcluding ? `${outcome}. It never serves ${shareText(gains.unserved)} of users` : outcome;
}

/**
 * Which scheme to use, and why. `choose` spells the option that plans a scheme. Where the baseline is weak,
 * `reservation` says so, and takes the place of the advice to use any.
 */
export function verdictOf(
  schemes: readonly SchemeGains[],
  planned: string,
  unservedAnyway: number,
  choose: (scheme: string) => string,
  reservation?: string,
): { recommended: string; verdict: string } {
  const isWorthwhile = (gains: SchemeGains): boolean =>
    scoreOf(gains) > 1 && changesOf(gains, 1) !== "" && gains.unserved <= unservedAnyway + TOLERATED_UNSERVED;
  const merit = (gains: SchemeGains): number =>
    scoreOf(gains) * (gains.scheme === planned ? 1 + WORTH_A_CHANGE : 1);
  const [best] = schemes.filter(isWorthwhile).sort((a, b) => merit(b) - merit(a));
  const own = schemes.find(({ scheme }) => scheme === planned) ?? schemes[0];
  const loses =
    !isWorthwhile(own) && (changesOf(own, -1) !== "" || own.unserved > unservedAnyway + TOLERATED_UNSERVED);
  const finding = `${loses ? `This plan is worse than no coordination: ${planned}` : `This plan, ${planned},`} ${describe(own, unservedAnyway)}.`;
  if (!best)
    return {
      recommended: "uncoordinated",
      verdict: `${finding} No scheme here is clearly better, so leave the stations uncoordinated.`,
    };
  const rival = best === own ? "" : `${choose(best.scheme)}, which ${describe(best, unservedAnyway)}.`;
  const advice = reservation
    ? [rival && `The best here is ${rival}`, reservation]
    : [
        rival
          ? `Use ${rival}`
          : `Use it${schemes.length > 1 ? ": no other scheme here does clearly better" : ""}.`,
      ];
  return { recommended: best.scheme, verdict: [finding, ...advice].filter(Boolean).join(" ") };
}
