import type { Setup } from "@chromacell/campaign";
import { demandOfCells, type Sites } from "@chromacell/sites";
import { READING_KEY } from "./gains/study-campaign.ts";

/**
 * Networks are built where their traffic is, so with no word on users each cell has equally many. `written` are the
 * campaign's keys for them. Those that read a drive test, or keep users from the masts, would not go with a table of cells.
 */
export function withEvenCells(setup: Setup, { topology, ids }: Sites, written: object): Setup {
  if (Object.keys(written).some((key) => /^(file|gains|minDistance)$/.test(key) || READING_KEY.test(key)))
    return setup;
  const even = demandOfCells(topology, new Float64Array(ids.length).fill(1));
  const { demand } = setup.users;
  // A table of predicted powers has equally many points for each station.
  const own = demand ? { ...demand, weights: demand.weights?.map(() => 1), cells: even.cells } : even;
  return { ...setup, users: { ...setup.users, demand: own } };
}
