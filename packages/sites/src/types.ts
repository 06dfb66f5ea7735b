import type { Graph, Topology } from "@chromacell/geometry";

type Value = string | number | boolean;

/** West, south, east, north; or x0, y0, x1, y1. */
export type Box = readonly [number, number, number, number];

/** A column's name, or its number from 1. */
export type Column = string | number;

/** How to read a file of positions. Most files need none of these. */
export interface FileOptions {
  /** Keep the rows where each column has the value, or one of the values. A value may start with `has:`, `exactly:`, `min:` or `not:`. */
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
  /** A workbook's sheet: its name, or its number from 1. Also a file in an archive, or a list in JSON. */
  readonly sheet?: string | number;
  /** The code page of a text file that is not Unicode. */
  readonly encoding?: string;
}

/** How to read the sectors of an engineering sheet. Columns with the usual names are found without these. */
export interface SectorOptions {
  /** With "file", the rows of one site and azimuth are one station. Otherwise all the rows of a site are. */
  readonly sectors?: "file" | 1 | 3 | 6;
  /** For 3 or 6 sectors, the first one's azimuth. The default is 30. */
  readonly azimuth?: number;
  /** The cells' ids. */
  readonly cellColumn?: Column;
  readonly azimuthColumn?: Column;
  /** Like the columns below it, this may be "none", to use the radio's value for every station. */
  readonly heightColumn?: Column;
  /** The total tilt. Where it is missing, the electrical and the mechanical tilt are added. */
  readonly tiltColumn?: Column;
  readonly electricalTiltColumn?: Column;
  readonly mechanicalTiltColumn?: Column;
  /** The unit of tilts. By default the header tells, or else the values. */
  readonly tiltUnit?: "degrees" | "tenths";
  readonly powerColumn?: Column;
  /** The unit of powers that name none, in their values or their header. */
  readonly powerUnit?: "dBm" | "W";
  readonly gainColumn?: Column;
  readonly beamwidthColumn?: Column;
  /** The power of one subcarrier of the reference signal, from which RSRP is predicted. */
  readonly referencePowerColumn?: Column;
  /** The antenna's model, by which its pattern is found in a folder of them. */
  readonly antennaColumn?: Column;
}

/** Lengths are metres. */
export interface SiteOptions extends FileOptions, SectorOptions {
  /** A file of transmitters, each of which names its site in the site file. */
  readonly transmitters?: string;
  /** Their sheet in that file, or else in the site file's workbook. */
  readonly transmittersSheet?: string | number;
  /** The sites' ids. */
  readonly idColumn?: Column;
  /** The frequency or band, of which a plan should have one. */
  readonly carrierColumn?: Column;
  /** What tells indoor cells from outdoor ones. */
  readonly indoorColumn?: Column;
  /** What the stations of a cluster must share, such as a baseband hub. */
  readonly hubColumn?: Column;
  /** Keep the rows inside this box: degrees, or the file's own x and y. */
  readonly bbox?: Box;
  /** The land to plan, in the plane. By default it is the sites' convex hull, grown a little. */
  readonly window?: Box;
  /** Rows this close become one station. The default is 10; 0 merges only identical positions. */
  readonly mergeRadius?: number;
  /** Only users at least this far inside the window are measured. */
  readonly margin?: number;
  /** Land further than this from its nearest station is left out. By default, only where most land would be empty. */
  readonly maxRange?: number;
}

export interface DemandOptions extends FileOptions {
  /** The column of weights, or "none" to take each row as one user. */
  readonly weightColumn?: Column;
}

/** How to turn a table of cells' traffic into their load in the busy hour. */
export interface LoadOptions {
  /** The unit of its traffic, where the header has none. With "none" it only shares out the load. */
  readonly demandUnit?:
    | "TB"
    | "GB"
    | "MB"
    | "kB"
    | "Gbit"
    | "Mbit"
    | "kbit"
    | "Mbps"
    | "kbps"
    | "percent"
    | "none";
  /** The hours at the busy hour's rate that one row's volume stands for. The default is 1. */
  readonly demandHours?: number;
}

export interface NeighborOptions extends Pick<FileOptions, "decimalMark" | "sheet" | "encoding"> {
  /** The columns of the cell, its neighbour and any weight, with commas between them. */
  readonly columns?: string;
}

export interface GainOptions extends DemandOptions {
  readonly pointColumn?: Column;
  readonly stationColumn?: Column;
  readonly powerColumn?: Column;
  /** What a power is that of: the whole carrier, or one subcarrier, as RSRP is. By default the header or the values tell. */
  readonly powerOf?: "carrier" | "subcarrier";
  /** The default is 15, or 30 for NR's SS-RSRP. */
  readonly subcarrierKhz?: number;
}

/**
 * How a message spells an option: `--merge-radius`, `layout.mergeRadius`, `users.crs`, `patterns.neighborsSheet`
 * or `mergeRadius`.
 */
export type OptionStyle = "flag" | "layout" | "users" | "neighbors" | "library";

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

/** Why a file's rows are not one layer of one network. Each comes with a warning that gives the filter. */
export type Doubt = "strays" | "mixed operators" | "mixed carriers" | "indoor cells";

/** A site file, read. Its `rows` are `filtered` + `skipped` + `merged` + the stations. */
export interface Sites extends Remarks {
  readonly topology: Topology;
  /** Per station: the file's id, else its row number from 0. No two are the same. */
  readonly ids: readonly string[];
  readonly names?: readonly string[];
  /** The other ids and names that a station's rows have, by which another table may know it. */
  aliases(station: number): readonly string[];
  /** The physical cell ids of a station's rows. */
  pcis(station: number): readonly string[];
  /** The numbers of the rows' channels, such as EARFCNs. */
  readonly channels: readonly string[];
  /** The commonest carrier among the rows, where the file has a channel, a frequency or a band. */
  readonly carrierGhz?: number;
  /** Per station, where the file has them: one subcarrier's power, or NaN, and the antenna's model. */
  readonly referencePowerDbm?: Float64Array;
  readonly antennas?: readonly string[];
  /** Per station, with `hubColumn`. It is empty where the file has none. */
  readonly hubs?: readonly string[];
  readonly doubts: readonly Doubt[];
  /** Present where sites have sectors. */
  readonly sectors?: {
    /** Per site of the topology's deployment. */
    readonly siteIds: readonly string[];
    /** Per station, from true north, as the file has it. The deployment's are from the plane's north. */
    readonly azimuth: Float64Array;
  };
  /** Per station, the lines of its rows. */
  readonly lines: readonly (readonly number[])[];
  /** Longitude and latitude, flat. Like `projection`, absent for planar metres with no `crs`. */
  readonly lonLat?: Float64Array;
  readonly projection?: Projection;
  /** The system that was given or that the file declares, which a file of users then shares. */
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
  /** A table of cells' traffic also gives each station's, as `cells`. */
  readonly demand: {
    readonly points: Float64Array;
    readonly weights?: Float64Array;
    readonly cells?: Float64Array;
  };
}

/** Each station's load in the busy hour, if the table says: the Mbit/s that it carries, or the share of the time that it is busy. */
export interface CellLoadFile extends Remarks {
  readonly loads?: { readonly of: "mbps" | "utilization"; readonly values: Float64Array };
}

/** Pairs of stations, each with the lower first. */
export interface PairFile extends Remarks {
  readonly pairs: readonly (readonly [number, number])[];
}

/** `mates[pattern * stations + station]` is the next station of its cluster, or -1. */
export interface TimetableFile extends Remarks {
  readonly timetable: { readonly count: number; readonly mates: Int32Array };
}

/** A table of neighbours, read into a graph whose `area` holds the weights. */
export interface NeighborFile extends Remarks {
  readonly graph: Graph;
}

/** A table of received powers, read. Its points are those of its `demand`. */
export interface GainFile extends DemandFile {
  /** Point p has the entries from `first[p]` up to `first[p + 1]`, in rising order of station. */
  readonly powers: {
    readonly first: Int32Array;
    readonly station: Int32Array;
    readonly powerDbm: Float64Array;
  };
  /** Set where each power is that of one subcarrier, as RSRP is: its width. */
  readonly subcarrierKhz?: number;
  /** False where the table has no positions, and each point stands at its strongest station. */
  readonly hasPlaces: boolean;
}

/** A row of a file of points. It has no `place` if that cannot be read, and no `station` if it names none that is known. */
export interface PlaceRow {
  readonly cells: readonly string[];
  readonly place?: { readonly x: number; readonly y: number };
  readonly station?: number;
}

/** A file of points, with its rows in their order. */
export interface PlaceFile extends Remarks {
  readonly names: readonly string[];
  readonly rows: readonly PlaceRow[];
  readonly namesStations: boolean;
}
