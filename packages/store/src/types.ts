import type { PatternStats, Plan } from "@chromacell/patterns";
import type { Summary, UserRows, UserTotals } from "@chromacell/radio";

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
  /** The schemes whose earlier results were removed, because their code has changed. */
  readonly replaced: readonly string[];
}

/** One scheme on one replicate. Its batch has the rows of the drops from `rowsFrom` up to `rowsTo`. */
export interface SchemeResult {
  readonly scheme: string;
  readonly summary: Summary;
  readonly rowsFrom: number;
  readonly rowsTo: number;
}

/** A plan less its regions, which `buildRegions` gives back from the topology. */
export type StoredPlan = Omit<Plan, "regions">;

export interface ReplicateResult {
  readonly replicate: number;
  readonly stats: PatternStats;
  /** Needed for replicate 0 and for those with rows; of a site file's replicates, for 0 alone. */
  readonly plan?: StoredPlan;
  readonly schemes: readonly SchemeResult[];
}

export type RowPart = { readonly scheme: string; readonly replicate: number } & (
  | { readonly kind: "rows"; readonly rows: UserRows }
  | { readonly kind: "totals"; readonly totals: UserTotals }
);

export interface BatchResult {
  readonly pointId: string;
  readonly replicates: readonly ReplicateResult[];
  /** Read once, a part at a time, or not at all if the file has every row. A part's buffers must not be reused. */
  readonly rows?: AsyncIterable<RowPart> | Iterable<RowPart>;
}

/** A point that has reached its precision with this many replicates. */
export interface Stop {
  readonly pointId: string;
  readonly replicates: number;
}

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

/** SQL on a result file, whether or not a run is writing it. */
export interface Results {
  query(sql: string, parameters?: SqlParameters): Promise<Row[]>;
  /** The answer in batches, never all in memory. There is at least one, so the columns are always known. */
  stream(sql: string, parameters?: SqlParameters): AsyncIterable<RowBatch>;
}
