import { AdaptiveScheduler, type RateCurve } from "@chromacell/mimo";
import * as K from "../../generated/kernel.ts";
import type { Accounts } from "../allocation/accounts.ts";
import type { Scheduler } from "../link-engine.ts";
import type { Replicate } from "../replicate.ts";
import type { RateModel } from "../types.ts";
import type { BeamEngine } from "./beam-engine.ts";

const fromDb = (db: number): number => Math.exp((db * Math.LN10) / 10);

/** The rate that a station expects of a SINR. */
function curveOf(rate: RateModel): RateCurve {
  const shannon = { scale: 1, gap: 1, least: 0, most: Infinity };
  if (rate === "shannon") return shannon;
  if (rate === "attenuated") return { scale: 0.6, gap: 1, least: 0.1, most: 4.4 };
  // This follows NR's table to about 0.2 bit/s/Hz, and four transmissions reach 6 dB under its first step.
  if (rate === "nr") return { scale: 0.92, gap: 1.6, least: 0.087, most: 7.41 };
  const steps = rate.flatMap(([sinrDb, efficiency], i) => [
    fromDb(sinrDb),
    efficiency - (rate[i - 1]?.[1] ?? 0),
  ]);
  return { ...shannon, steps, stepCount: rate.length };
}

/** The scheduler `adaptive`, which sees the channels that the engine will use. */
export function adaptivePicker(replicate: Replicate, engine: BeamEngine, accounts: Accounts): Scheduler {
  const { arena, call, schedule, candidates, allocation, users, trial } = replicate;
  const { radio, patterns } = trial;
  const largest = allocation.isJoint ? K.LARGEST_CLUSTER : 1;
  const scheduler = new AdaptiveScheduler(
    engine.knowledge,
    curveOf(radio.rate),
    schedule.mostUsers,
    radio.usersPerSlot,
    largest,
  );
  const { selection } = scheduler;
  const outlook = new K.Outlook(arena, {
    hearing: engine.hearing,
    candidates,
    interferers: accounts.interferers,
    credit: accounts.record.credit,
    asked: patterns.clusterSize - 1,
    leastGain: fromDb(-patterns.rangeDb),
    load: schedule.stations,
    lastWish: users.total,
    earlierWish: 0,
  });
  return {
    *pick(time) {
      const { hasLargeCluster, hasGrants, wishCount } = schedule;
      const count = call.expectLoads(outlook.address);
      const pairsEach = (hasLargeCluster ? K.LARGEST_CLUSTER : 2) + (hasGrants ? outlook.asked : 0);
      scheduler.clear(count, count * pairsEach + wishCount);
      if (outlook.earlierWish.length < wishCount)
        outlook.earlierWish = arena.column(Int32Array, 2 * wishCount);
      call.listCandidates(outlook.address, selection.address);
      yield* scheduler.choose(time);
      call.takeChoices(outlook.address, selection.address);
    },
  };
}
