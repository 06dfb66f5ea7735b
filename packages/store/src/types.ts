import type { StagedFile } from "@chromacell/tables";

/** Replicates `from` up to `to` have their summaries, and per-user rows for their first `rowDrops` drops. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly rowDrops: number;
}

/** What the file holds of a campaign. It follows every commit and stop. */
export interface Ledger {
  /** In order, with no overlap. A replicate in no span is missing. */
  spans(pointId: string, scheme: string): readonly Span[];
  /** The replicates at which the point reached the campaign's precision, once that is recorded. */
  stoppedAt(pointId: string): number | undefined;
  /** What was found damaged, lost or out of date, and what was done about it. */
  readonly warnings: readonly string[];
}

/** Some replicates of one point, as they were ordered. */
export interface Work {
  readonly pointId: string;
  readonly from: number;
  readonly to: number;
  /** A scheme that is not new has its summaries already, and its rows before the drop `rowsFrom`. */
  readonly schemes: readonly { readonly name: string; readonly rowsFrom: number; readonly isNew: boolean }[];
}

/** A batch's tables, as files that wait for their commit. */
export interface ParquetTables {
  readonly folder: string;
  readonly execution: string;
  readonly files: readonly StagedFile[];
  /** True if whoever wrote them has waited for the disk. */
  readonly isSynced: boolean;
}

export interface BatchResult {
  readonly work: readonly Work[];
  /** The rows of each table that has any. */
  readonly rows: Readonly<Record<string, number>>;
  readonly tables: ParquetTables;
}

/** A point that has reached its precision with this many replicates. */
export interface Stop {
  readonly pointId: string;
  readonly replicates: number;
}

/** Runs work as one transaction. */
export type Transact = <T>(work: () => Promise<T>) => Promise<T>;

/** A SQL value. An integer is a bigint only where a number would round it; dates and the like are text. */
export type Value = null | boolean | number | bigint | string | Value[] | { [key: string]: Value };

export type Row = Record<string, Value>;

/** Values for `$1`, `$2`, ... */
export type SqlParameters = readonly (null | boolean | number | string)[];

/** Part of the answer to a query. */
export interface RowBatch {
  readonly columns: readonly string[];
  readonly rows: readonly Value[][];
}

/** A promise that a query needs only these points, or only these replicates of them. A folder then skips its other parts. */
export interface Focus {
  readonly pointIds: readonly string[];
  readonly replicates?: readonly number[];
}

/** SQL on a result file or folder, whether or not a run is writing it. */
export interface Results {
  query(sql: string, parameters?: SqlParameters, focus?: Focus): Promise<Row[]>;
  /** The answer in batches, never all in memory. There is at least one, so the columns are always known. */
  stream(sql: string, parameters?: SqlParameters): AsyncIterable<RowBatch>;
}

/** By replicate. The figure is Σ sums / Σ weights: the edge throughput, or under traffic the mean file throughput. */
export interface JudgedFigures {
  readonly sums: Float64Array;
  readonly weights: Float64Array;
}
