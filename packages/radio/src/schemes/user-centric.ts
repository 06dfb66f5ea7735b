import type { Scheme } from "../scheme.ts";
import { serveEveryCell } from "./fixed-timetable.ts";

/** No clusters and no global scheduler: each served user asks its strongest interferers to spare it. */
export const userCentric: Scheme = {
  name: "user-centric",
  prepare: ({ stations }) => ({
    frame: 1,
    schedule(slot) {
      serveEveryCell(slot, stations);
      for (let station = 0; station < stations; station++) slot.grant(station);
    },
  }),
};
