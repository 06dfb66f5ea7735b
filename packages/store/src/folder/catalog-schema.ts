import { FRAME_TABLES, PLAN_TABLES, RESULT_TABLES } from "@chromacell/tables";
import { CATALOG_TABLES, markerTable, type Table } from "../schema/tables.ts";
import type { View } from "../schema/view.ts";
import { quoteName } from "../sql-text.ts";
import { emptyPartPath, IDENTITY_PREFIX, partPattern } from "./layout.ts";

const BATCH = { batch: ["INTEGER", "The batch, from 1"] } as const;

/** The tables of a result folder's catalogue. */
export const FOLDER_TABLES: Readonly<Record<string, Table>> = {
  chromacell_folder: markerTable(
    "Marks the database as the catalogue of a result folder, and gives its format",
  ),
  ...CATALOG_TABLES,
  folder_identity: {
    meaning: "Tells this catalogue's own folder from others",
    columns: { file_name: ["VARCHAR", "An empty file that only this folder has, and its unchanged copies"] },
  },
  parts: {
    meaning: "The Parquet files that count. The next run takes any other back, or sets it aside",
    columns: {
      ...BATCH,
      table_name: ["VARCHAR", "The table whose rows it holds"],
      path: ["VARCHAR", "Its place within the folder"],
      row_count: ["BIGINT", "Its rows"],
      bytes: ["BIGINT", "Its size"],
      sha256: ["VARCHAR", "A hash of its content"],
      modified_ms: ["DOUBLE", "Its time of modification when its content was last known to be right"],
    },
  },
  batch_spans: {
    meaning: "The replicates that each batch holds: the ledger in short",
    columns: {
      ...BATCH,
      point_id: ["VARCHAR", "The point, as in the view points"],
      scheme: ["VARCHAR", "The scheme's name"],
      from_replicate: ["INTEGER", "The first replicate"],
      to_replicate: ["INTEGER", "One past the last"],
      row_drops: ["INTEGER", "The first this many drops of each replicate have per-user rows"],
      is_new: ["BOOLEAN", "False if the batch only adds rows to replicates that an earlier one holds"],
      rows_from: ["INTEGER", "The first drop whose rows this batch has"],
    },
  },
};

/** The variable in which Chromacell lists the parts that a table's view is to read. */
export const partsVariable = (table: string): string => `chromacell_${table}_parts`;

/** The columns that a table's parts have. */
export const partColumns = (table: string): [name: string, type: string][] =>
  Object.entries(RESULT_TABLES[table].columns).flatMap(([name, [type, , get]]) =>
    get ? [[name, type]] : [],
  );

/**
 * Other clients set no `partsVariable`, and read every part that DuckDB finds on its search path.
 * This SQL fails unless those are the catalogue's, in the catalogue's own folder.
 */
function listingCheck(table: string, listed: string, pattern: string): string {
  const glob = (patterns: string): string =>
    `(SELECT replace(file, '\\', '/') AS file FROM glob(coalesce(${listed}, ${patterns})[1]))`;
  const home = `(SELECT min(left(file, -length(file_name))) FROM ${glob(`['${IDENTITY_PREFIX}*']`)}, folder_identity
    WHERE ends_with(file, file_name))`;
  const mend = "Run the campaign into this folder again, which mends it.";
  const fault = `CASE WHEN bool_or(is_foreign)
      THEN 'Set file_search_path to the folder of this catalogue, and to no other. If it is so already: ${mend}'
    WHEN count(known) > 0 THEN 'The part ' || min(known) || ' is missing. ${mend}'
    ELSE 'The part ' || min(found) || ' is not in the catalogue. ${mend}' END`;
  return `(SELECT CASE WHEN count(*) = 0 THEN true ELSE error(${fault}) END
    FROM (SELECT path AS known FROM parts WHERE table_name = '${table}')
    FULL JOIN (
      SELECT regexp_extract(file, '[^/]+/[^/]+/[^/]+$') AS found, file IS DISTINCT FROM ${home} || found AS is_foreign
      FROM ${glob(pattern)}) ON known = found
    WHERE ${listed} IS NULL AND (is_foreign OR found IS NULL OR known IS NULL AND found <> '${emptyPartPath(table)}'))`;
}

function partView(table: string, isMixed: boolean): View {
  const { meaning, columns } = RESULT_TABLES[table];
  const [listed, pattern] = [`getvariable('${partsVariable(table)}')`, `['${partPattern(table)}']`];
  // A later batch may add rows to a replicate, and then enters it in the ledger again.
  const isLedger = table === "ledger";
  const select = Object.entries(columns).map(([name, [type, , get]]) => {
    const value = get ? quoteName(name) : `NULL::${type}`;
    return `${isLedger && ["row_drops", "plan_id"].includes(name) ? `max(${value})` : value} AS ${quoteName(name)}`;
  });
  // Each batch holds every plan that it uses, so that it stands alone.
  const distinct = table in PLAN_TABLES || table in FRAME_TABLES ? "DISTINCT" : "";
  return {
    meaning,
    sql: `SELECT ${distinct} ${select}
      FROM read_parquet(coalesce(${listed}, ${pattern}), hive_partitioning = false, union_by_name = ${isMixed})
      WHERE ${listingCheck(table, listed, pattern)} ${isLedger ? "GROUP BY point_id, scheme, replicate" : ""}`,
    columns: Object.fromEntries(Object.entries(columns).map(([name, [, text]]) => [name, text])),
  };
}

/** A view over each table's parts. `isMixed` is for a folder whose older parts may lack columns, and is slower. */
export function partViews(isMixed: boolean): Record<string, View> {
  return Object.fromEntries(Object.keys(RESULT_TABLES).map((table) => [table, partView(table, isMixed)]));
}
