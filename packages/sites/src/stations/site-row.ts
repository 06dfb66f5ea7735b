import type { Point } from "../points.ts";
import type { Position } from "../read-positions.ts";

export interface Labels {
  readonly id: string;
  readonly name: string;
  readonly cell: string;
  readonly cellName: string;
  readonly otherIds: readonly string[];
  readonly pci: string;
  readonly hub: string;
  /** The values of the operator's columns, a line each. */
  readonly operator: string;
  readonly carrier: string;
  readonly setting: string;
  readonly status: string;
  readonly zone: string;
  /** The whole row, where its sector is to be read. */
  readonly cells?: readonly string[];
}

/** A kept row of a site file. Its `place` is its longitude and latitude where known, else its x and y. */
export interface SiteRow extends Position<Labels> {
  readonly place: Point;
}
