// Finds the load at which `uncoordinated` has a given utilisation. It is a function of the setup alone, so every runner
// finds the same one, before and after a resume.
import { generateTopology, type Topology } from "@chromacell/geometry";
import { Random } from "@chromacell/random";
import { InputError, percent } from "@chromacell/text";
import { planNetwork } from "../planning/plan-network.ts";
import { uncoordinated } from "../schemes/uncoordinated.ts";
import { simulate } from "../simulate.ts";
import type { TrafficOptions, TrafficSetup, Trial } from "../types.ts";
import { roughLoad } from "./arrivals.ts";

/** The search ends once the utilisation at its load has this standard error, which is under a third of 0.02. */
const STANDARD_ERROR = 0.006;
const TOLERANCE = 0.02;
const DROPS = { least: 5, most: 400 };
const MOST_BRIEF_TRIES = 8;

export interface LoadSetup extends Omit<Trial, "replicate" | "traffic"> {
  readonly traffic: TrafficSetup & { readonly utilization: number };
}

/** It yields its caller's `pause` as often as a simulation yields. */
type Search<Pause, Found> = Generator<Pause, Found>;

interface Context<Pause> {
  /** The topology, where the layout does not draw one. */
  readonly sites: Topology;
  readonly pause: Pause;
}

/** One drop at the load e^x. */
interface Try {
  readonly x: number;
  /** Its utilisation less the target. */
  readonly miss: number;
  /** The share by which the bits that arrived exceed their mean. */
  readonly luck: number;
  /** Under half of what arrived was sent. */
  readonly isSwamped: boolean;
}

const meanOf = <T>(items: readonly T[], of: (item: T) => number): number =>
  items.reduce((sum, item) => sum + of(item), 0) / items.length;

/** About d utilisation / d ln(load). Interference makes it steeper than in one queue, and it flattens toward 100%. */
const slopeAt = (utilization: number): number => utilization * Math.min(1.2, 4 * (1 - utilization));

function* tryLoad<Pause>(
  setup: LoadSetup,
  { sites, pause }: Context<Pause>,
  replicate: number,
  x: number,
): Search<Pause, Try> {
  const { seed, layout, patterns } = setup;
  const traffic: TrafficOptions = { ...setup.traffic, offeredMbps: Math.exp(x), leavesFiles: true };
  // The baseline needs no timetable, so its survey is the smallest.
  const plain = { ...patterns, surveyUsers: 1, clusterSize: 2 };
  const trial = { ...setup, replicate, drops: 1, percentiles: false, patterns: plain, traffic };
  const topology =
    layout && layout.kind !== "sites"
      ? generateTopology(layout, new Random(seed, replicate, "topology"))
      : sites;
  const runs = [{ scheme: uncoordinated, rowsFrom: 0, rowsTo: 0 }];
  const events = simulate(planNetwork(topology, trial, replicate), trial, runs);
  try {
    for (let step = events.next(); ; step = events.next()) {
      const totals = step.done ? step.value[0].traffic : undefined;
      yield pause;
      if (!totals) continue;
      const { busySeconds, stationSeconds, offeredMegabits, servedMegabits } = totals;
      if (stationSeconds === 0) return { x, miss: 0, luck: 0, isSwamped: false };
      return {
        x,
        miss: busySeconds / stationSeconds - setup.traffic.utilization,
        luck: offeredMegabits / stationSeconds / traffic.offeredMbps - 1,
        isSwamped: servedMegabits < offeredMegabits / 2,
      };
    }
  } finally {
    events.return([]);
  }
}

/** A place to start. Another load only stretches a drop's arrivals, so one brief drop gives a smooth curve to solve. */
function* roughRoot<Pause>(setup: LoadSetup, context: Context<Pause>): Search<Pause, number> {
  const { warmup, seconds, utilization } = setup.traffic;
  const brief = { ...setup, traffic: { ...setup.traffic, warmup: warmup / 4, seconds: seconds / 4 } };
  let x = Math.log(roughLoad(setup.traffic));
  let [low, high]: (Try | undefined)[] = [];
  for (let i = 0; i < MOST_BRIEF_TRIES; i++) {
    const tried = yield* tryLoad(brief, context, 0, x);
    const miss = tried.miss - slopeAt(utilization) * tried.luck;
    if (Math.abs(miss) < TOLERANCE / 2 || (miss < 0 && tried.isSwamped)) break;
    if (miss < 0) low = { ...tried, miss };
    else high = { ...tried, miss };
    if (low && high) x = low.x - (low.miss * (high.x - low.x)) / (high.miss - low.miss);
    else x -= Math.max(-1, Math.min(1, miss / slopeAt(utilization)));
  }
  return x;
}

/**
 * The load in Mbit/s a station. Each replicate's first drop is tried once, at the best load so far (Robbins and Monro,
 * 1951). The luck of its arrivals has a mean of 0, so taking that out leaves less noise and no bias.
 */
export function* findLoad<Pause>(setup: LoadSetup, context: Context<Pause>): Search<Pause, number> {
  const { utilization } = setup.traffic;
  const slope = slopeAt(utilization);
  const missOf = ({ miss, luck }: Try): number => miss - slope * luck;
  const tries: Try[] = [];
  for (let x = yield* roughRoot(setup, context); ; ) {
    const n = tries.push(yield* tryLoad(setup, context, tries.length, x));
    const [centre, miss] = [meanOf(tries, (one) => one.x), meanOf(tries, missOf)];
    const squares = meanOf(tries, (one) => {
      const residual = missOf(one) - miss - slope * (one.x - centre);
      return residual * residual;
    });
    // The divisor n − 3 allows for a variance that few drops have estimated, as Student's t does.
    const error = n < DROPS.least ? Infinity : Math.sqrt(squares / (n - 3));
    x += Math.max(-1, Math.min(1, centre - miss / slope - x));
    const isOver = n === DROPS.most;
    if (Math.abs(miss) <= TOLERANCE && (error <= STANDARD_ERROR || isOver))
      return Number(Math.exp(x).toPrecision(4));
    const isBeyondReach =
      miss + 3 * error < -TOLERANCE && meanOf(tries, (one) => Number(one.isSwamped)) > 0.5;
    if (isBeyondReach || isOver)
      throw new InputError(
        `No load keeps uncoordinated ${percent(utilization)} busy: it stays near ${percent(utilization + meanOf(tries, (one) => one.miss))}, as when some stations have no users. Lower traffic.utilization, raise users.perStation, or give traffic.offeredMbps.`,
      );
  }
}
