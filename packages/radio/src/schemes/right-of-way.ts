import type { Scheme } from "../scheme.ts";
import { serveEveryCell } from "./fixed-timetable.ts";

/**
 * The colouring as a right of way. Every station serves its cell, and users ask to be spared as under `user-centric`.
 * A station helps the users of its pattern's cluster or, if none of those asks, the users of one other cell.
 */
export const rightOfWay: Scheme = {
  name: "right-of-way",
  timetables: ["coloring"],
  prepare(network) {
    const { stations } = network;
    const patterns = network.clusters("coloring");
    const partners = (patterns.length > 0 ? patterns : [[]]).map((clusters) => {
      const byStation = new Array<readonly number[]>(stations).fill([]);
      for (const cluster of clusters) for (const station of cluster) byStation[station] = cluster;
      return byStation;
    });
    return {
      frame: partners.length,
      schedule(slot) {
        serveEveryCell(slot, stations);
        for (let station = 0; station < stations; station++)
          slot.grant(station, partners[slot.index][station]);
      },
    };
  },
};
