export interface Row {
  /** The row's place in the file, counted from 1 in the grid's `unit`. */
  readonly line: number;
  /** The fields, with no space around them. */
  readonly cells: readonly string[];
}

/** The non-empty rows of a file. Only the first are held, so that a large file can be filtered as it is parsed. */
export interface Grid {
  readonly format: string;
  readonly unit: "line" | "row" | "feature" | "record";
  readonly delimiter?: string;
  /** For a sheet, the others of its workbook. */
  readonly otherSheets?: readonly Grid[];
  readonly sample: readonly Row[];
  each(visit: (row: Row) => void): void;
}

/** A grid less its title and header. */
export interface Table extends Grid {
  /** Empty strings where the file has no header. */
  readonly names: readonly string[];
  readonly headed: boolean;
  /** For a format of features: the column of geometries, and the system that the file declares. */
  readonly geometryColumn?: number;
  readonly crs?: string;
}

export const SAMPLE_ROWS = 2000;
