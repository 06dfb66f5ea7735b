// Measured gains: a sparse table of what each point of a demand receives from the stations that reach it.
import { Floats, Ints, none } from "../../../kernel/assembly/column";
import { all, exp2 } from "../../../kernel/assembly/math";
import { Gains } from "./gains";
import { firstLane } from "./network";

@unmanaged
export class MeasuredTable {
  /** Point p has the entries from `first[p]` up to `first[p + 1]`, the strongest first. */
  first: Ints;
  stations: Ints;
  logGains: Floats;
  /** [id] The point at which a user stands. */
  points: Ints = none<Ints>();
}

export function fillMeasuredGains(table: MeasuredTable, id: i32, out: Gains): void {
  const point = table.points[id];
  out.serving = table.stations[table.first[point]];
  out.logServing = table.logGains[table.first[point]];
  out.values.clear(4 * out.blocks);
  for (let i = table.first[point]; i < table.first[point + 1]; i++)
    out.values[table.stations[i]] = firstLane(exp2(all(table.logGains[i] - out.logServing)));
}
