import type { Scheme, Slot } from "../scheme.ts";

export function serveEveryCell(slot: Slot, stations: number): void {
  for (let station = 0; station < stations; station++) slot.serve(station, "cell");
}

/** Every station serves its cell, alone. */
export const uncoordinated: Scheme = {
  name: "uncoordinated",
  prepare: ({ stations }) => ({ frame: 1, schedule: (slot) => serveEveryCell(slot, stations) }),
};
