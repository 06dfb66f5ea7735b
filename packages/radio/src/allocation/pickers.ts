import * as K from "../../generated/kernel.ts";
import type { Scheduler } from "../link-engine.ts";
import type { Replicate } from "../replicate.ts";
import type { Accounts } from "./accounts.ts";

/** The scheduler `fair`, or with no accounts `random`. */
export function picker(
  { arena, call, schedule, candidates, allocation, links, stream }: Replicate,
  accounts?: Accounts,
): Scheduler {
  const fair = accounts && { fair: accounts.fairRule, credit: accounts.record.credit };
  const { address } = new K.Picker(arena, { schedule, candidates, allocation, stream, ...fair });
  const work = [20 * (schedule.stations + 1)];
  return {
    pick() {
      call.pickUsers(address);
      if (allocation.layers) call.shareOutLayers(allocation.address, schedule.address, links.mostLayers);
      return work;
    },
  };
}
