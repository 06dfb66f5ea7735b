import type { Scheme } from "../scheme.ts";
import { fixedTimetable } from "./fixed-timetable.ts";

/** Every station serves its cell, alone. */
export const uncoordinated: Scheme = {
  name: "uncoordinated",
  prepare: ({ stations }) => fixedTimetable([], stations),
};
