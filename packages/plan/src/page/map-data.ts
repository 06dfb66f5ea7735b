import type { CellGains } from "../gains/types.ts";
import type { Status } from "../pairs.ts";

// What the page hands its script. Coordinates are whole centimetres in the page's plane, which
// georeference.ts defines.

export type StationRecord = readonly [
  id: string,
  x: number,
  y: number,
  name: string,
  place: string,
  /** The rest is there only in a plan from a survey or a table of neighbours. */
  antenna?: string,
  /** Degrees clockwise from up, degrees across, and metres. An omnidirectional station's width is 360. */
  wedge?: readonly [azimuth: number, width: number, radius: number],
  /** Where it is the strongest. Each ring is flat, in decimetres, and each point is relative to the one before. */
  ...area: number[][],
];

/** A pair of stations. In a plan from geometry it has a region, whose rings are flat and relative to station `a`. */
export type RegionRecord = readonly [
  a: number,
  b: number,
  patterns: number[] | Exclude<Status, "paired">,
  ...rings: number[][],
];

/** The degrees at which the page's plane has its origin. */
export interface Origin {
  readonly lon: number;
  readonly lat: number;
}

/** A patch has one more sample than this each way, so that neighbours share their borders. */
export const PATCH_STEPS = 16;

/** A sample is one byte, which counts levels from its raster's lowest value. */
export const LEVELS_PER_DB = 2;
export const LOWEST_DB = { rsrp: -150, sinr: -50 } as const;

/** Each raster is in base 64: patch by patch, and in a patch row by row from the south. */
export interface Rasters {
  /** The x0, y0, x1 and y1 of each square, in metres. */
  readonly patches: readonly (readonly number[])[];
  readonly rsrp?: string;
  readonly sinr: string;
}

export interface MapData {
  /** Whether a station with no partner serves alone, and a pair may have several patterns. */
  readonly servesAlone: boolean;
  /** Whether the land is drawn by best server, and not by the regions of pairs. */
  readonly byServer: boolean;
  readonly patterns: number;
  readonly window: readonly number[];
  /** Only a plan with a place on the Earth has these. `tiles` is an address with {z}, {x} and {y} in it. */
  readonly origin?: Origin;
  readonly tiles?: string;
  readonly rasters?: Rasters;
  /** At places of a drive test, the measured less the predicted power. */
  readonly errors?: readonly (readonly [x: number, y: number, db: number])[];
  readonly cells?: readonly CellGains[];
  readonly stations: readonly StationRecord[];
  readonly regions: readonly RegionRecord[];
}
