import type { Scheme } from "../scheme.ts";
import { serveEveryCell } from "./uncoordinated.ts";

/** A fixed timetable that cuts no pair. Every station picks from its whole cell, by the fair rule. */
export const balanced: Scheme = {
  name: "balanced",
  pairs: true,
  prepare(network) {
    const patterns = network.patterns("balanced");
    return {
      frame: Math.max(1, patterns.length),
      scheduler: "fair",
      schedule(slot) {
        const mates = patterns[slot.index] ?? [];
        for (let station = 0; station < mates.length; station++) {
          if (mates[station] > station) slot.pair(station, mates[station]);
        }
        serveEveryCell(slot, network.stations);
      },
    };
  },
};
