import type { Scheme, Slot } from "../scheme.ts";
import { serveEveryCell } from "./uncoordinated.ts";

/** Pairs a station with one of its free neighbours, if it has any. `free` is scratch space. */
function pairAtRandom(
  slot: Slot,
  station: number,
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
  const partner = free[(slot.random() * count) | 0];
  slot.pair(station, partner);
  taken[station] = 1;
  taken[partner] = 1;
}

/** Static clustering: stations in random order take a random free neighbour, whatever their users need. */
export const staticClustering: Scheme = {
  name: "static",
  pairs: true,
  prepare(network) {
    const { stations } = network;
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
          if (!taken[station]) pairAtRandom(slot, station, neighbors[station], taken, free);
        }
        serveEveryCell(slot, stations);
      },
    };
  },
};
