import type { Scheme } from "../scheme.ts";
import { join } from "./fixed-timetable.ts";
import { serveEveryCell } from "./uncoordinated.ts";

/** The slots' shares of the time, and how many of them are patterns, for a colouring that has `count`. */
export function coloringFrame(
  count: number,
  coordinatedShare: number,
): { patterns: number; frame: number[] } {
  // With no cluster to serve, the coordinated time passes idle.
  const patterns = coordinatedShare === 0 ? 0 : Math.max(1, count);
  const frame = new Array<number>(patterns).fill(coordinatedShare / patterns);
  if (coordinatedShare < 1) frame.push(1 - coordinatedShare);
  return { patterns, frame };
}

/** The paper's method: a slot for each pattern and, by Remark 1, one with no coordination for the rest of the time. */
export const coloring: Scheme = {
  name: "coloring",
  pairs: true,
  clusters: true,
  timetables: ["coloring"],
  prepare(network) {
    const { stations, coordinatedShare } = network;
    const planned = network.clusters("coloring");
    const { patterns, frame } = coloringFrame(planned.length, coordinatedShare);
    return {
      frame,
      schedule(slot) {
        if (slot.index === patterns) return serveEveryCell(slot, stations);
        const clusters = planned[slot.index] ?? [];
        for (let i = 0; i < clusters.length; i++) {
          const cluster = clusters[i];
          join(slot, cluster);
          for (let member = 0; member < cluster.length; member++) slot.serve(cluster[member], "region");
        }
      },
    };
  },
};
