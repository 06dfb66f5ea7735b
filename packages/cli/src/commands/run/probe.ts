// Measures a little of a point's work, and scales it up to one replicate.
import { type Cost, guessCost } from "@chromacell/aggregator";
import type { Campaign, Point, Setup } from "@chromacell/campaign";
import { sharesPlan } from "@chromacell/campaign/setup";
import { PlanCache } from "@chromacell/pattern-builder";
import type { BuiltPlan } from "@chromacell/protocol";
import { simulate, type TrafficSetup } from "@chromacell/radio";
import { topologyOf } from "@chromacell/topology-generator";
import { trialOf } from "@chromacell/trial-runner";

/** A probe grows until it takes this long. */
const PROBE_SECONDS = 0.1;
const FIRST_SLOTS = 16;
/** Under traffic, the most that a probe has of the warm-up, the measured time and the timeout. */
const BRIEF_SECONDS = 0.2;
/** A point whose first try would take longer is not tried. The cost model's guess stands for it. */
const LONGEST_TRY_SECONDS = 0.4;

export interface ReplicateCost {
  readonly seconds: number;
  readonly rows: number;
}

/** Seconds of this process's processor time, which other load on the machine changes less than it does the clock. */
export function timed<A>(work: () => A): [result: A, seconds: number] {
  const [clock, cpu] = [performance.now(), process.cpuUsage()];
  const result = work();
  const { user, system } = process.cpuUsage(cpu);
  return [result, Math.min((performance.now() - clock) / 1000, (user + system) / 1e6)];
}

function countRows(
  { schemes }: Campaign,
  setup: Setup,
  { plan }: BuiltPlan,
  rowsTo: number,
): [rows: number, totals: number] {
  let [rows, totals] = [0, 0];
  const runs = schemes.map(({ scheme }) => ({ scheme, rowsFrom: 0, rowsTo }));
  for (const event of simulate(plan, trialOf({ setup }, 0), runs)) {
    if (event.kind === "rows") rows += event.rows.dropIndex.length;
    if (event.kind === "files") rows += event.files.dropIndex.length;
    if (event.kind === "totals") totals += event.totals.dropIndex.length;
  }
  return [rows, totals];
}

function briefly(traffic: TrafficSetup): TrafficSetup {
  const [warmup, seconds, timeout] = [traffic.warmup, traffic.seconds, traffic.timeout].map((time) =>
    Math.min(time, BRIEF_SECONDS),
  );
  return { ...traffic, warmup, seconds, timeout };
}

const shortest = (setup: Setup): Setup => ({
  ...setup,
  drops: 1,
  slots: setup.slots && Math.min(setup.slots, FIRST_SLOTS),
  ...(setup.traffic && { traffic: briefly(setup.traffic) }),
});

/** A brief drop's time over its guess corrects the guess for a whole replicate. */
function measureTraffic(campaign: Campaign, setup: Setup, plan: BuiltPlan, names: string[]): ReplicateCost {
  const short = shortest(setup);
  const [whole, part] = [guessCost(setup, names), guessCost(short, names)];
  const [files] = countRows(campaign, short, plan, 1);
  const seconds = Math.min(...[0, 1].map(() => timed(() => countRows(campaign, short, plan, 0))[1]));
  const slotsAlone = (cost: Cost): number => cost.seconds - cost.fixedSeconds;
  return {
    seconds: whole.fixedSeconds + (seconds * slotsAlone(whole)) / slotsAlone(part),
    rows: files > 0 ? (files * whole.rows) / part.rows : whole.rows,
  };
}

/** Runs ever longer parts of a replicate, and scales the fastest up to a whole one. */
function measure(campaign: Campaign, setup: Setup): ReplicateCost {
  const schemes = campaign.schemes.map(({ scheme: { name } }) => ({ name, rowsFrom: 0, isNew: true }));
  const build = (): BuiltPlan => new PlanCache().plansOf({ setup, schemes }, () => topologyOf(setup, 0))(0);
  const [plan, planSeconds] = timed(build);
  if (setup.traffic)
    return measureTraffic(
      campaign,
      setup,
      plan,
      schemes.map(({ name }) => name),
    );
  const whole = setup.slots ?? 1;
  let short = shortest(setup);
  const share = (): number => (short.drops * (short.slots ?? 1)) / (setup.drops * whole);

  const [rows, totals] = countRows(campaign, short, plan, 1);
  const rowsPerReplicate = rows / share() + totals * setup.drops;
  let [fastest, spent] = [Infinity, 0];
  // The fastest try counts, since the first ones run code that is not yet compiled.
  while (spent < PROBE_SECONDS) {
    const [, seconds] = timed(() => countRows(campaign, short, plan, 0));
    fastest = Math.min(fastest, seconds / share());
    spent += Math.max(seconds, 1e-3);
    const slots = short.slots && Math.min(whole, 4 * short.slots);
    short =
      slots === short.slots
        ? { ...short, drops: Math.min(setup.drops, 4 * short.drops) }
        : { ...short, slots };
  }
  const planning =
    planSeconds > PROBE_SECONDS ? planSeconds : Math.min(...[0, 1, 2].map(() => timed(build)[1]));
  return { seconds: fastest + (sharesPlan(setup) ? 0 : planning), rows: rowsPerReplicate };
}

/** Estimates the cost of one replicate of a point, in about a second at most, however large the point is. */
export function probe(campaign: Campaign, { setup }: Point): ReplicateCost {
  const names = campaign.schemes.map(({ scheme }) => scheme.name);
  // A site file's plan is built for the probe, though its replicates share it.
  const firstTry = guessCost({ ...shortest(setup), patterns: { ...setup.patterns, redraw: true } }, names);
  return firstTry.seconds > LONGEST_TRY_SECONDS ? guessCost(setup, names) : measure(campaign, setup);
}
