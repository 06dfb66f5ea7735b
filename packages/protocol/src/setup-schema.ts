import type { Setup } from "@chromacell/campaign";
import { type FileGuards, setupFault } from "@chromacell/campaign/setup";
import type { MeasuredGains, UserOptions } from "@chromacell/radio";
import * as Schema from "effect/Schema";
import { isGraph, isPatterns, TopologySchema } from "./plan-schema.ts";
import { isFloat64s, isInt32s, isNumber, maybe, shape } from "./shape.ts";

const FILE_GUARDS: FileGuards = {
  "layout.topology": Schema.is(TopologySchema),
  "patterns.neighbors": isGraph,
  "patterns.timetable": isPatterns,
  "users.demand": shape<NonNullable<UserOptions["demand"]>>({
    points: isFloat64s,
    weights: maybe(isFloat64s),
    cells: maybe(isFloat64s),
    gains: maybe(
      shape<MeasuredGains>({
        first: isInt32s,
        station: isInt32s,
        powerDbm: isFloat64s,
        noiseDbm: isNumber,
        transmitPowerDbm: isNumber,
      }),
    ),
  }),
};

/** The campaign's key table says which fields a setup has, and what each may hold. */
export const SetupSchema = Schema.Unknown.pipe(
  Schema.filter((setup) => setupFault(setup, FILE_GUARDS)),
) as Schema.Schema<Setup>;
