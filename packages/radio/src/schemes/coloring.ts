import type { Scheme } from "../scheme.ts";
import { serveEveryCell } from "./uncoordinated.ts";

/** The paper's method: a slot for each pattern and, by Remark 1, one with no coordination for the rest of the time. */
export const coloring: Scheme = {
  name: "coloring",
  pairs: true,
  prepare(network) {
    const { stations, coordinatedShare } = network;
    const planned = network.patterns("coloring");
    // With no pair to serve, the coordinated time passes idle.
    const patterns = coordinatedShare === 0 ? [] : planned.length > 0 ? planned : [new Int32Array(0)];
    const frame = patterns.map(() => coordinatedShare / patterns.length);
    if (coordinatedShare < 1) frame.push(1 - coordinatedShare);
    return {
      frame,
      schedule(slot) {
        if (slot.index === patterns.length) return serveEveryCell(slot, stations);
        const mates = patterns[slot.index];
        for (let station = 0; station < mates.length; station++) {
          if (mates[station] <= station) continue;
          slot.pair(station, mates[station]);
          slot.serve(station, "region");
          slot.serve(mates[station], "region");
        }
      },
    };
  },
};
