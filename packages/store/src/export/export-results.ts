export interface ExportOptions {
  /** The folder to write into. It is made if need be. */
  readonly out: string;
  /** Default: `parquet`. */
  readonly format?: "parquet" | "csv" | "arrow";
  /** Tables and views to export. Default: all that hold results. */
  readonly tables?: readonly string[];
  /** The parameters to put beside per-user rows: `all` that apply (the default), those `varying` by point, or `none`. */
  readonly parameters?: "all" | "varying" | "none";
}

export interface ExportedTable {
  readonly table: string;
  readonly file: string;
  readonly rows: number;
}

/** Writes a file per table or view of a result file, streamed. */
export async function exportResults(file: string, options: ExportOptions): Promise<ExportedTable[]> {
  // Imported here, so that a program that never exports does not load DuckDB.
  return (await import("./export-tables.ts")).exportTables(file, options);
}
