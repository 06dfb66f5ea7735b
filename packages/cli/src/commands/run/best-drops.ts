// How many drops a replicate should have. This is the optimum allocation of two-stage sampling (Cochran, Sampling
// Techniques, chapter 10): a replicate of D drops has the variance between + within / D, and costs fixed + D * each.
import type { Campaign, Setup } from "@chromacell/campaign";
import { PlanCache } from "@chromacell/pattern-builder";
import { simulate } from "@chromacell/radio";
import { topologyOf } from "@chromacell/topology-generator";
import { trialOf } from "@chromacell/trial-runner";
import { timed } from "./probe.ts";

/** The pilot's replicates have two halves of this many drops. */
export const halfDrops = ({ slots, traffic }: Setup): number => (slots || traffic ? 1 : 12);
const LEAST_REPLICATES = 12;
const MOST_DROPS = 1000;
/** The time that the store takes for one replicate's summaries. */
const STORING_SECONDS = 1.5e-4;
const NORMAL_QUANTILE = 1.96;

/** The variances of a scheme's edge throughput or mean file throughput, over its mean squared. */
export interface Variances {
  readonly scheme: string;
  /** The variance between replicates, which comes from the topology and its plan. */
  readonly between: number;
  /** The variance between single drops of a replicate, which comes from the users and the fading. */
  readonly within: number;
}

export interface Pilot {
  readonly replicates: number;
  readonly variances: readonly Variances[];
  readonly fixedSeconds: number;
  readonly secondsPerDrop: number;
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** The median of the later half of some timings, since the first tries run code that is not yet compiled. */
function warmMedian(values: readonly number[]): number {
  const later = values.slice(values.length >> 1).sort((a, b) => a - b);
  return later[later.length >> 1];
}

/** `first` and `both` are each replicate's means over its first `half` drops, and over twice as many. */
function variancesOf(
  scheme: string,
  first: readonly number[],
  both: readonly number[],
  half: number,
): Variances[] {
  const center = mean(both);
  if (!(center > 0)) return [];
  // The halves differ by 2 * (first - both), whose variance is 2 * within / half.
  const within = 2 * half * mean(first.map((value, i) => (value - both[i]) ** 2));
  const spread = (mean(both.map((value) => (value - center) ** 2)) * both.length) / (both.length - 1);
  const between = Math.max(0, spread - within / (2 * half));
  return [{ scheme, between: between / center ** 2, within: within / center ** 2 }];
}

/** Runs short replicates of a point until either limit is reached. Undefined if they are too slow to tell anything. */
export function runPilot(
  { schemes }: Campaign,
  setup: Setup,
  limit: { seconds: number; replicates: number },
): Pilot | undefined {
  const half = halfDrops(setup);
  const work = schemes.map(({ scheme: { name } }) => ({ name, rowsFrom: 0, isNew: true }));
  const planOf = new PlanCache().plansOf({ setup, schemes: work }, (replicate) =>
    topologyOf(setup, replicate),
  );
  const runs = schemes.map(({ scheme }) => ({ scheme, rowsFrom: 0, rowsTo: 0 }));
  const tries: { first: number[]; both: number[]; fixed: number; each: number }[] = [];
  for (let spent = 0; spent < limit.seconds && tries.length < limit.replicates; ) {
    const replicate = tries.length;
    const [{ plan }, planning] = timed(() => planOf(replicate));
    const figures = (drops: number): number[] => {
      const events = simulate(plan, trialOf({ setup: { ...setup, drops } }, replicate), runs);
      for (let step = events.next(); ; step = events.next())
        if (step.done)
          return step.value.map(({ edgeThroughput, traffic }) =>
            traffic ? traffic.mbps / (traffic.files || 1) : edgeThroughput,
          );
    };
    const [[first, short], [both, long]] = [timed(() => figures(half)), timed(() => figures(2 * half))];
    tries.push({ first, both, fixed: planning + 2 * short - long, each: (long - short) / half });
    spent += planning + short + long;
  }
  if (tries.length < LEAST_REPLICATES) return undefined;
  return {
    replicates: tries.length,
    variances: work.flatMap(({ name }, s) =>
      variancesOf(
        name,
        tries.map(({ first }) => first[s]),
        tries.map(({ both }) => both[s]),
        half,
      ),
    ),
    fixedSeconds: Math.max(0, warmMedian(tries.map(({ fixed }) => fixed))) + STORING_SECONDS,
    secondsPerDrop: Math.max(1e-6, warmMedian(tries.map(({ each }) => each))),
  };
}

/** The replicates at which every scheme's 95% interval is within `precision` of its mean. */
export function replicatesFor({ variances }: Pilot, drops: number, precision: number): number {
  const widest = Math.max(...variances.map(({ between, within }) => between + within / drops));
  return widest * (NORMAL_QUANTILE / precision) ** 2;
}

/**
 * The seconds needed to reach a precision with this many drops a replicate, up to a factor that only the
 * precision sets.
 */
export const effortOf = (pilot: Pilot, drops: number): number =>
  replicatesFor(pilot, drops, 1) * (pilot.fixedSeconds + drops * pilot.secondsPerDrop);

/** The fewest drops that come within 3% of the least time, since the optimum is flat and more replicates are safer. */
export function bestDrops(pilot: Pilot): number {
  const efforts = Array.from({ length: MOST_DROPS }, (_, i) => effortOf(pilot, i + 1));
  const least = Math.min(...efforts);
  return 1 + efforts.findIndex((effort) => effort <= 1.03 * least);
}
