import type { Topology } from "@chromacell/geometry";

type Value = string | number | boolean;

/** West, south, east, north; or x0, y0, x1, y1. */
export type Box = readonly [number, number, number, number];

/** A column's name, or its number from 1. */
export type Column = string | number;

/** How to read a file of positions. Most files need none of these. */
export interface FileOptions {
  /** Keep the rows where each column has the value, or one of the values. */
  readonly where?: Readonly<Record<string, Value | readonly Value[]>>;
  /** A projected system: an EPSG code, a PROJ string or WKT. */
  readonly crs?: string;
  readonly latColumn?: Column;
  readonly lonColumn?: Column;
  readonly xColumn?: Column;
  readonly yColumn?: Column;
  /** A column that holds both coordinates. */
  readonly positionColumn?: Column;
  /** The order of a plain pair in one column. */
  readonly axisOrder?: "lat,lon" | "lon,lat";
  /** What the hemisphere O means: east (Ost) or west (Ouest, Oeste, Ovest). */
  readonly letterO?: "east" | "west";
  /** Settles numbers such as 1,234. */
  readonly decimalMark?: "point" | "comma";
  /** A workbook's sheet: its name, or its number from 1. */
  readonly sheet?: string | number;
  /** The code page of a text file that is not Unicode. */
  readonly encoding?: string;
}

/** Lengths are metres. */
export interface SiteOptions extends FileOptions {
  readonly idColumn?: Column;
  /** Keep the rows inside this box: degrees, or the file's own x and y. */
  readonly bbox?: Box;
  /** The land to plan, in the plane. By default it is the sites' convex hull, grown a little. */
  readonly window?: Box;
  /** Rows this close become one station. The default is 10; 0 merges only identical positions. */
  readonly mergeRadius?: number;
  /** Only users at least this far inside the window are measured. */
  readonly margin?: number;
  /** Land further than this from its nearest station is left out. */
  readonly maxRange?: number;
}

export interface DemandOptions extends FileOptions {
  /** The column of weights, or "none" to take each row as one user. */
  readonly weightColumn?: Column;
}

/** How a message spells an option: `--merge-radius`, `layout.mergeRadius`, `users.crs` or `mergeRadius`. */
export type OptionStyle = "flag" | "layout" | "users" | "library";

/** A map between the Earth and the plane. */
export interface Projection {
  /** A PROJ string, an EPSG code or WKT. */
  readonly name: string;
  toPlane(lon: number, lat: number): [x: number, y: number];
  toLonLat(x: number, y: number): [lon: number, lat: number];
}

export interface SkippedRow {
  /** From 1: the line of a text file, the row of a sheet, or the feature of GeoJSON. */
  readonly line: number;
  readonly reason: string;
}

/** What was understood, and what deserves a second look. Each entry is a sentence or two. */
export interface Remarks {
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A site file, read. Its `rows` are `filtered` + `skipped` + `merged` + the stations. */
export interface Sites extends Remarks {
  readonly topology: Topology;
  /** Per station: the file's id, else its row number from 0. No two are the same. */
  readonly ids: readonly string[];
  readonly names?: readonly string[];
  /** Per station, the lines of its rows. */
  readonly lines: readonly (readonly number[])[];
  /** Longitude and latitude, flat. Like `projection`, absent for planar metres with no `crs`. */
  readonly lonLat?: Float64Array;
  readonly projection?: Projection;
  /** The `crs` that was given, which a file of users then shares. */
  readonly crs?: string;
  /** The worst relative error of a length at any station. */
  readonly distortion?: number;
  readonly rows: number;
  readonly filtered: number;
  readonly merged: number;
  readonly skipped: readonly SkippedRow[];
}

/** A file of users or demand points, read into the stations' plane. */
export interface DemandFile extends Remarks {
  readonly demand: { readonly points: Float64Array; readonly weights?: Float64Array };
}
