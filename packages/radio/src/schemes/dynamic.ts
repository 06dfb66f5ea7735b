import { FEW_HALF_REGIONS } from "../../generated/kernel.ts";
import type { Scheme, Slot } from "../scheme.ts";

/**
 * Users in random order pair their two stations while both are free. Only the next user who succeeds matters,
 * and that one is uniform among the users who still can. So draw half-regions by rejection, in proportion to
 * their users, and now and then sweep out those that are blocked.
 */
function pairByUsers(slot: Slot, free: Uint8Array): void {
  const { halfRegions, station, second, count } = slot.users;
  const halves = Array.from({ length: halfRegions }, (_, half) => half);
  let open = halves.filter((half) => second[half] >= 0 && count[half] > 0);
  while (open.length > 0) {
    const most = open.reduce((largest, half) => Math.max(largest, count[half]), 0);
    for (let tries = 2 + (open.length >> 1); tries > 0; tries--) {
      const place = slot.random() * open.length;
      const half = open[Math.floor(place)];
      const chance = open.length <= FEW_HALF_REGIONS ? place % 1 : slot.random();
      const [a, b] = [station[half], second[half]];
      if (!free[a] || !free[b] || chance * most >= count[half]) continue;
      slot.pair(a, b);
      free[a] = free[b] = 0;
    }
    open = open.filter((half) => free[station[half]] && free[second[half]]);
  }
}

/** Users in random order join their `size` strongest stations, if all are free. */
function clusterByUsers(slot: Slot, free: Uint8Array, size: number): void {
  const { users } = slot;
  const order: number[] = [];
  for (let station = 0; station < free.length; station++)
    for (const user of users.inCell(station)) order.push(user);
  for (let left = order.length; left > 0; left--) {
    const at = (slot.random() * left) | 0;
    const user = order[at];
    order[at] = order[left - 1];
    let rank = 0;
    while (rank < size && free[users.strongest(user, rank)]) rank++;
    if (rank < size) continue;
    const cluster = Array.from({ length: size }, (_, i) => users.strongest(user, i));
    slot.cluster(cluster);
    for (const station of cluster) free[station] = 0;
  }
}

/** Dynamic clustering: a global scheduler joins stations for the users of each slot. */
export const dynamic: Scheme = {
  name: "dynamic",
  pairs: true,
  clusters: true,
  prepare({ stations, clusterSize }) {
    const size = Math.min(clusterSize, stations);
    const free = new Uint8Array(stations);
    return {
      frame: 1,
      schedule(slot) {
        // A station with no user of its own joins no cluster.
        for (let station = 0; station < stations; station++)
          free[station] = Number(slot.users.countInCell(station) > 0);
        if (size > 2) clusterByUsers(slot, free, size);
        else pairByUsers(slot, free);
        for (let station = 0; station < stations; station++) slot.serve(station, "region-first");
      },
    };
  },
};
