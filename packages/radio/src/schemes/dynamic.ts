import { FEW_HALF_REGIONS } from "../../generated/kernel.ts";
import type { Scheme, Slot } from "../scheme.ts";

// V8 would branch for < and Math.max, and here no branch can be predicted.
const isBelow = (a: number, b: number): number => (a - b) >>> 31;
const larger = (a: number, b: number): number => (a - ((a - b) & ((a - b) >> 31))) | 0;

/**
 * Users in random order pair their two stations while both are free. Only the next user who succeeds matters,
 * and that one is uniform among the users who still can. So draw half-regions by rejection, in proportion to
 * their users, and now and then sweep out those that are blocked.
 */
function pairByUsers(slot: Slot, free: Uint8Array, open: Int32Array): void {
  const { halfRegions, station, second, count } = slot.users;
  let size = 0;
  let most = 0;
  for (let half = 0; half < halfRegions; half++) {
    open[size] = half;
    size += isBelow(-1, second[half]) & isBelow(0, count[half]);
    most = larger(most, count[half]);
  }
  while (size > 0) {
    for (let tries = 2 + (size >> 1); tries > 0; tries--) {
      const place = slot.random() * size;
      const half = open[place | 0];
      const chance = size <= FEW_HALF_REGIONS ? place - (place | 0) : slot.random();
      const a = station[half];
      const b = second[half];
      if (!(free[a] & free[b] & isBelow((chance * most) | 0, count[half]))) continue;
      slot.pair(a, b);
      free[a] = 0;
      free[b] = 0;
    }
    const before = size;
    size = 0;
    most = 0;
    for (let i = 0; i < before; i++) {
      const half = open[i];
      const stays = free[station[half]] & free[second[half]];
      open[size] = half;
      size += stays;
      most = larger(most, -stays & count[half]);
    }
  }
}

/** Users in random order join their `size` strongest stations, if all are free. `order` holds every user once. */
function clusterByUsers(slot: Slot, free: Uint8Array, order: Int32Array, size: number): void {
  const { users } = slot;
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
    let open = new Int32Array(0);
    return {
      frame: 1,
      schedule(slot) {
        const { users } = slot;
        // A station with no user of its own joins no cluster.
        let total = 0;
        for (let station = 0; station < stations; station++) {
          const count = users.countInCell(station);
          free[station] = Number(count > 0);
          total += count;
        }
        if (size > 2) {
          if (open.length !== total) open = new Int32Array(total);
          for (let user = 0; user < total; user++) open[user] = user;
          clusterByUsers(slot, free, open, size);
        } else {
          if (open.length < users.halfRegions) open = new Int32Array(2 * users.halfRegions);
          pairByUsers(slot, free, open);
        }
        for (let station = 0; station < stations; station++) slot.serve(station, "region-first");
      },
    };
  },
};
