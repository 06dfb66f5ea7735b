import type { Scheme } from "../scheme.ts";
import { fixedTimetable } from "./fixed-timetable.ts";

/** A fixed timetable that leaves no user out. Every station picks from its whole cell, and never at random. */
export const balanced: Scheme = {
  name: "balanced",
  pairs: true,
  clusters: true,
  timetables: ["balanced"],
  prepare: (network) => ({
    ...fixedTimetable(network.clusters("balanced"), network.stations),
    scheduler: network.scheduler === "random" ? "fair" : undefined,
  }),
};
