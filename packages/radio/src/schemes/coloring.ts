import type { Scheme } from "../scheme.ts";
import { fixed, serveEveryCell } from "./fixed-timetable.ts";

/** The paper's method: a slot for each pattern and, by Remark 1, one with no coordination for the rest of the time. */
export const coloring: Scheme = {
  name: "coloring",
  pairs: true,
  clusters: true,
  timetables: ["coloring"],
  prepare(network) {
    const { stations, coordinatedShare } = network;
    const planned = network.clusters("coloring");
    // With no cluster to serve, the coordinated time passes idle.
    const patterns = coordinatedShare === 0 ? 0 : Math.max(1, planned.length);
    const frame = new Array<number>(patterns).fill(coordinatedShare / patterns);
    if (coordinatedShare < 1) frame.push(1 - coordinatedShare);
    // A station with no neighbour at all, such as one that an operator's table leaves out, has no reason to idle.
    // It may still be some users' third strongest, and so be in a larger cluster.
    const clustered = new Set(planned.flat(2));
    const alone = [...new Array(stations).keys()].filter(
      (station) => !clustered.has(station) && network.neighbors(station).length === 0,
    );
    return {
      frame,
      schedule: fixed((slot) => {
        if (slot.index === patterns) return serveEveryCell(slot, stations);
        for (const station of alone) slot.serve(station, "cell");
        for (const cluster of planned[slot.index] ?? []) {
          slot.cluster(cluster);
          for (const station of cluster) slot.serve(station, "region");
        }
      }),
    };
  },
};
