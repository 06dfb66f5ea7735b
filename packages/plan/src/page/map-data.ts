import type { Status } from "../pairs.ts";

// What the page hands its script. Coordinates are whole centimetres in the plane.

export type StationRecord = readonly [id: string, x: number, y: number, name: string, place: string];

/** Each ring is flat, and relative to station `a`. */
export type RegionRecord = readonly [
  a: number,
  b: number,
  patterns: number[] | Exclude<Status, "paired">,
  ...rings: number[][],
];

export interface MapData {
  readonly balanced: boolean;
  readonly patterns: number;
  readonly window: readonly number[];
  readonly stations: readonly StationRecord[];
  readonly regions: readonly RegionRecord[];
}
