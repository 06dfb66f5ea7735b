// Where a drop's time goes, and how far the whole is from the bare kernel.
import { generateTopology } from "@chromacell/geometry";
import { buildPlan, type Plan } from "@chromacell/patterns";
import { builtInSchemes, type RadioOptions, type Scheme, simulate, type Trial } from "@chromacell/radio";
import { Random } from "@chromacell/random";
import { Kernel } from "../packages/radio/src/kernel.ts";
import { type Figure, rounds } from "./figure.ts";
import { paperGrid } from "./long-run-measure.ts";
import { runCampaign } from "./processes.ts";

const DROPS = 100;
const REPLICATES = 500;
const WHOLE_REPLICATES = 10_000;
const PAPER_SCHEMES = [...builtInSchemes.values()].filter(
  ({ name }) => name !== "balanced" && name !== "cosited",
);
const RADIO: RadioOptions = {
  antennas: 3,
  usersPerSlot: 1,
  pathLossExponent: 4,
  snrDb: 100,
  interference: "pattern",
  fading: "gamma",
  scheduler: "random",
  farField: "approximate",
};

const KERNEL_STAGES = {
  drawCounts: "counting users",
  leaveUnpaired: "pairing",
  pairByPattern: "pairing",
  pairAtRandom: "pairing",
  pairByUsers: "pairing",
  pickUsers: "picking and placing users",
  fadeLinks: "fading and summing interference (the bare kernel)",
  rateLinks: "signals and logarithms",
  tallyLinks: "summaries",
} as const;

function planOf(replicate: number): Plan {
  const topology = generateTopology(paperGrid(100), new Random(1, replicate, "topology"));
  return buildPlan(topology, { maxDegree: 4, maxSpread: 1, frame: 16 }, new Random(1, replicate, "patterns"));
}

function microseconds(work: () => void): number {
  const began = performance.now();
  work();
  return 1000 * (performance.now() - began);
}

/** Microseconds per drop. */
function timeTrials(plans: readonly Plan[], schemes: readonly Scheme[], change: Partial<Trial> = {}): number {
  const runs = schemes.map((scheme) => ({ scheme, rowsFrom: 0, rowsTo: 0 }));
  const trial = {
    seed: 1,
    drops: DROPS,
    users: { perStation: 40, edgeRatio: 2 / 3 },
    radio: RADIO,
    patterns: { maxDegree: 4, maxSpread: 1, frame: 16, coordinatedShare: 1 },
    ...change,
  };
  const all = microseconds(() => {
    for (const [replicate, plan] of plans.entries())
      Array.from(simulate(plan, { ...trial, replicate }, runs));
  });
  return all / plans.length / trial.drops;
}

/** Puts a clock around each stage. What the clock itself adds to a reading is measured and taken off. */
function timeStages(plans: readonly Plan[]): Map<string, number> {
  const sums = new Map<string, { time: number; calls: number }>();
  const clocked = <A extends unknown[], R>(stage: string, work: (...args: A) => R): ((...args: A) => R) => {
    const sum = sums.get(stage) ?? { time: 0, calls: 0 };
    sums.set(stage, sum);
    return (...args) => {
      const began = performance.now();
      const result = work(...args);
      sum.time += performance.now() - began;
      sum.calls++;
      return result;
    };
  };
  const nothing = clocked("", () => {});
  for (let i = 0; i < 1e6; i++) nothing();
  const overhead = (sums.get("")?.time ?? 0) / 1e6;
  sums.delete("");

  // Releasing the kernel makes it the one that `simulate` takes next.
  const kernel = Kernel.acquire();
  const plain = { ...kernel.call };
  for (const name of Object.keys(KERNEL_STAGES) as (keyof typeof KERNEL_STAGES)[]) {
    Object.assign(kernel.call, { [name]: clocked(KERNEL_STAGES[name], plain[name] as () => void) });
  }
  kernel.release();
  timeTrials(plans, PAPER_SCHEMES);
  Object.assign(kernel.call, plain);
  return new Map(
    [...sums].map(([stage, { time, calls }]) => [
      stage,
      (1000 * (time - calls * overhead)) / plans.length / DROPS,
    ]),
  );
}

export async function stages(): Promise<Figure[]> {
  const plans = Array.from({ length: REPLICATES }, (_, replicate) => planOf(replicate));
  timeTrials(plans, PAPER_SCHEMES);
  const plain = await rounds(async () => ({
    trial: timeTrials(plans, PAPER_SCHEMES),
    plan: microseconds(() => plans.map((_, replicate) => planOf(replicate))) / REPLICATES / DROPS,
    whole:
      (1e6 *
        (
          await runCampaign(
            {
              radio: { interference: RADIO.interference },
              trials: { replicates: WHOLE_REPLICATES, drops: DROPS },
            },
            { oneCore: true },
          )
        ).cpuSeconds) /
      WHOLE_REPLICATES /
      DROPS,
  }));
  const few = plans.slice(0, 30);
  const explicit = await rounds(() =>
    timeTrials(few, PAPER_SCHEMES, { radio: { ...RADIO, fading: "explicit" } }),
  );
  const longRun = (scheduler: RadioOptions["scheduler"]): Promise<number[]> =>
    rounds(
      () =>
        timeTrials(few, PAPER_SCHEMES, { drops: 1, slots: 1600, radio: { ...RADIO, scheduler } }) / 1600 / 4,
    );
  const [random, fair] = [await longRun("random"), await longRun("fair")];
  // Last, as the clocks leave the optimiser's view of the calls changed.
  const clocked = await rounds(() => timeStages(plans));
  const bare = clocked.map((round) => round.get(KERNEL_STAGES.fadeLinks) ?? 0);
  return [
    { what: "µs per drop: the whole process", values: plain.map(({ whole }) => whole) },
    { what: "  topology and patterns", values: plain.map(({ plan }) => plan) },
    { what: "  the trial", values: plain.map(({ trial }) => trial) },
    ...[...clocked[0].keys()].map((stage) => ({
      what: `    ${stage}`,
      values: clocked.map((round) => round.get(stage) ?? 0),
    })),
    { what: "the whole process over the bare kernel", values: plain.map(({ whole }, i) => whole / bare[i]) },
    {
      what: "a trial with explicit beams over one with gamma fading",
      values: plain.map(({ trial }, i) => explicit[i] / trial),
    },
    { what: "µs per slot of a long run: random scheduler", values: random },
    { what: "  fair scheduler", values: fair },
  ];
}
