import type { ColumnType } from "../table.ts";

export type Numbers = Uint8Array | Int32Array | Float32Array | Float64Array;

/** One column of a block. */
export interface BlockColumn {
  readonly name: string;
  readonly type: ColumnType;
  /** A value for each row. For text it is an index into `texts`, and for lists these are the items, end to end. */
  readonly values: Numbers;
  /** 1 for each row that has a value. It is left out if all have one. */
  readonly valid?: Uint8Array;
  readonly texts?: readonly string[];
  /** For lists: row i has the items from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets?: Int32Array;
}

/** Some rows of a table. */
export interface Block {
  readonly table: string;
  readonly rows: number;
  readonly columns: readonly BlockColumn[];
}
