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
    const isClustered = new Uint8Array(stations);
    for (const clusters of planned)
      for (const cluster of clusters) for (const station of cluster) isClustered[station] = 1;
    const alone: number[] = [];
    for (let station = 0; station < stations; station++)
      if (!isClustered[station] && network.neighbors(station).length === 0) alone.push(station);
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
