import type { Arena } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import { OCTAVES_PER_DB } from "../constants.ts";
import type { MeasuredGains } from "../types.ts";

/** A table of gains with each point's stations from the strongest down, as assembly/large-scale/measured.ts reads it. */
interface RankedGains {
  readonly first: Int32Array;
  readonly stations: Int32Array;
  readonly logGains: Float32Array;
}

const ranked = new WeakMap<MeasuredGains, RankedGains>();

function rank({ first, station, powerDbm, transmitPowerDbm }: MeasuredGains): RankedGains {
  const order = Int32Array.from(station.keys());
  for (let point = 0; point + 1 < first.length; point++)
    order
      .subarray(first[point], first[point + 1])
      .sort((a, b) => powerDbm[b] - powerDbm[a] || station[a] - station[b]);
  return {
    first,
    stations: order.map((entry) => station[entry]),
    logGains: Float32Array.from(order, (entry) => OCTAVES_PER_DB * (powerDbm[entry] - transmitPowerDbm)),
  };
}

export function loadTable(arena: Arena, measured: MeasuredGains): K.MeasuredTable {
  const table = ranked.get(measured) ?? rank(measured);
  ranked.set(measured, table);
  return new K.MeasuredTable(arena, table);
}
