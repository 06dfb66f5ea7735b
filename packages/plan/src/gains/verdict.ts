import { listOf } from "@chromacell/text";
import { shareText } from "../share-text.ts";
import type { GainRatio, LoadGains, SchemeGains } from "./types.ts";

const MEASURES = [
  ["mean", "on average"],
  ["edgeMean", "for edge users"],
  ["p5", "at the 5th percentile"],
] as const;

/** A scheme is never recommended if its share of unserved users exceeds that of no coordination by more than this and a tenth. */
const TOLERATED_UNSERVED = 0.005;

/** Links, clocks and new software are not worth a smaller gain than this, on the measures' geometric mean. */
const WORTH_DEPLOYING = 0.05;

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

const DYNAMIC = "user-centric";

type Outcome = Pick<LoadGains, "schemes" | "unserved" | "baseline">;

const excludes = (gains: SchemeGains, { unserved }: Outcome): boolean =>
  gains.unserved > 1.1 * unserved + TOLERATED_UNSERVED;

const seemsWorthwhile = (gains: SchemeGains, outcome: Outcome): boolean =>
  scoreOf(gains) >= 1 + WORTH_DEPLOYING && !excludes(gains, outcome);

const isWorthwhile = (gains: SchemeGains, outcome: Outcome): boolean =>
  seemsWorthwhile(gains, outcome) && changesOf(gains, 1) !== "";

/** As in "gains 5% on average, but loses 20% at the 5th percentile". What weighs more comes first. */
function describe(gains: SchemeGains, outcome: Outcome): string {
  const clauses = [
    changesOf(gains, 1) && `gains ${changesOf(gains, 1)}`,
    changesOf(gains, -1) && `loses ${changesOf(gains, -1)}`,
  ];
  if (scoreOf(gains) < 1) clauses.reverse();
  const changes = clauses.filter(Boolean).join(", but ") || "makes no clear difference";
  if (!excludes(gains, outcome)) return changes;
  const share = shareText(gains.unserved);
  return `${changes}. It ${outcome.baseline ? `drops ${share} of the files` : `never serves ${share} of users`}`;
}

export interface Judge {
  readonly planned: string;
  /** Whether the planner has set rules that no other scheme keeps. */
  readonly isBound: boolean;
  /** Where the baseline is weak, this says so, and takes the place of the advice to use any scheme. */
  readonly reservation?: string;
  /** Spells the option that plans a scheme. */
  choose(scheme: string): string;
}

/** The scheme to deploy at one load, if any is worth it. */
export function bestOf(outcome: Outcome, { planned, isBound }: Judge): SchemeGains | undefined {
  const merit = (gains: SchemeGains): number =>
    scoreOf(gains) * (gains.scheme === planned ? 1 + WORTH_A_CHANGE : 1);
  return outcome.schemes
    .filter((gains) => isWorthwhile(gains, outcome) && (!isBound || gains.scheme === planned))
    .sort((a, b) => merit(b) - merit(a))[0];
}

/** Whether no scheme is clearly worth it only because the intervals are too wide. */
const isUndecided = (outcome: Outcome, judge: Judge): boolean =>
  !bestOf(outcome, judge) &&
  outcome.schemes.some(
    (gains) => seemsWorthwhile(gains, outcome) && (!judge.isBound || gains.scheme === judge.planned),
  );

/** The best timetable comes first, since `user-centric` asks far more of the backhaul. */
function adviceAt(load: LoadGains, own: SchemeGains, judge: Judge): string[] {
  const { reservation, isBound, choose } = judge;
  const best = bestOf(load, judge);
  const fixed = bestOf({ ...load, schemes: load.schemes.filter(({ scheme }) => scheme !== DYNAMIC) }, judge);
  const rules = isBound ? "No other scheme keeps to your pairs or hubs." : "";
  const threshold = `${100 * WORTH_DEPLOYING}% over the three measures`;
  if (isUndecided(load, judge))
    return ["The intervals are too wide to tell whether coordination is worth it. Raise trials.replicates."];
  if (!best)
    return [
      `Coordination is not worth it at this load: ${isBound ? "the plan does not clearly gain" : "no scheme clearly gains"} ${threshold}.`,
      rules,
    ];
  const rival = fixed && fixed !== own ? `${choose(fixed.scheme)}, which ${describe(fixed, load)}.` : "";
  if (reservation) return [rival && `The best timetable here is ${rival}`, reservation];
  const ofTimetables = rival
    ? `Use ${rival}`
    : `Use it${isBound ? "" : ": no other timetable here does clearly better"}.`;
  return [
    fixed ? ofTimetables : `No timetable is worth it, since none clearly gains ${threshold}.`,
    best === fixed
      ? rules
      : `If your backhaul can carry it, ${DYNAMIC} ${describe(best, load)}, with no timetable.`,
  ];
}

/** Which scheme to use at the decisive load and why, and the other loads at which it is otherwise. */
export function verdictOf(loads: readonly LoadGains[], decisive: number, judge: Judge): string {
  const load = loads[decisive];
  const own = load.schemes.find(({ scheme }) => scheme === judge.planned) ?? load.schemes[0];
  const loses = (scoreOf(own) < 1 && changesOf(own, -1) !== "") || excludes(own, load);
  const subject = loses
    ? `this plan is worse than no coordination: ${own.scheme}`
    : `this plan, ${own.scheme},`;
  const pays = (each: LoadGains): boolean => bestOf(each, judge) !== undefined;
  const other = loads.find((each) => pays(each) !== pays(load) && !isUndecided(each, judge));
  const rival = other && bestOf(other, judge);
  return [
    `${load.baseline ? "At" : "With stations"} ${load.name.replace(/^busy hour/, "your busy hour")}, ${subject} ${describe(own, load)}.`,
    ...adviceAt(load, own, judge),
    other &&
      (rival
        ? `It pays at ${other.name}, where ${rival.scheme} ${describe(rival, other)}.`
        : `At ${other.name}, no scheme is worth it.`),
  ]
    .filter(Boolean)
    .join(" ");
}
