import type { Slot, Timetable } from "../scheme.ts";

type Schedule = Timetable["schedule"];
type Clusters = readonly (readonly number[])[];

const fixedSchedules = new WeakSet<Schedule>();

/** Marks a schedule that sets only clusters and named candidates, and those by the slot's index alone. */
export function fixed(schedule: Schedule): Schedule {
  fixedSchedules.add(schedule);
  return schedule;
}

export const isFixed = ({ schedule }: Timetable): boolean => fixedSchedules.has(schedule);

export function serveEveryCell(slot: Slot, stations: number): void {
  for (let station = 0; station < stations; station++) slot.serve(station, "cell");
}

/** A slot for each pattern, in which its clusters form and every station picks from its whole cell. */
export function fixedTimetable(patterns: readonly Clusters[], stations: number): Timetable {
  return {
    frame: Math.max(1, patterns.length),
    schedule: fixed((slot) => {
      for (const cluster of patterns[slot.index] ?? []) slot.cluster(cluster);
      serveEveryCell(slot, stations);
    }),
  };
}
