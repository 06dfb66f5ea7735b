import type { Scheme, Slot } from "../scheme.ts";
import { serveEveryCell } from "./fixed-timetable.ts";

/** Joins a station with up to `size` - 1 of its free neighbours, picked at random. `free` is scratch space. */
function joinAtRandom(
  slot: Slot,
  station: number,
  size: number,
  neighbors: Int32Array,
  taken: Uint8Array,
  free: Int32Array,
): void {
  let count = 0;
  for (let i = 0; i < neighbors.length; i++) {
    free[count] = neighbors[i];
    count += 1 - taken[neighbors[i]];
  }
  if (count === 0) return;
  taken[station] = 1;
  // The picks gather at the end of the list.
  const left = Math.max(0, count - (size - 1));
  for (let last = count - 1; last >= left; last--) {
    const at = (slot.random() * (last + 1)) | 0;
    const picked = free[at];
    free[at] = free[last];
    free[last] = picked;
    taken[picked] = 1;
  }
  if (count - left === 1) slot.pair(station, free[left]);
  else slot.cluster([station, ...free.subarray(left, count)]);
}

/** Static clustering: stations in random order take random free neighbours, whatever their users need. */
export const staticClustering: Scheme = {
  name: "static",
  pairs: true,
  clusters: true,
  prepare(network) {
    const { stations, clusterSize } = network;
    const neighbors = Array.from({ length: stations }, (_, station) => network.neighbors(station));
    const waiting = new Int32Array(stations);
    const free = new Int32Array(stations);
    const taken = new Uint8Array(stations);
    return {
      frame: 1,
      schedule(slot) {
        for (let station = 0; station < stations; station++) {
          waiting[station] = station;
          taken[station] = 0;
        }
        for (let left = stations; left > 0; left--) {
          const at = (slot.random() * left) | 0;
          const station = waiting[at];
          waiting[at] = waiting[left - 1];
          if (!taken[station]) joinAtRandom(slot, station, clusterSize, neighbors[station], taken, free);
        }
        serveEveryCell(slot, stations);
      },
    };
  },
};
