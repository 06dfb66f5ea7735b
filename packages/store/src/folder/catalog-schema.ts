import { FRAME_TABLES, PLAN_TABLES, RESULT_TABLES } from "@chromacell/tables";
import { CATALOG_TABLES, markerTable, type Table } from "../schema/tables.ts";
import type { View } from "../schema/view.ts";
import { quoteName } from "../sql-text.ts";
import { emptyPartPath } from "./layout.ts";

const BATCH = { batch: ["INTEGER", "The batch, from 1"] } as const;

/** The tables of a result folder's catalogue. */
export const FOLDER_TABLES: Readonly<Record<string, Table>> = {
  chromacell_folder: markerTable(
    "Marks the database as the catalogue of a result folder, and gives its format",
  ),
  ...CATALOG_TABLES,
  parts: {
    meaning: "The Parquet files that count. Any other is a leftover, which the next run removes",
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

/** Other clients set no `partsVariable` and read every part on disk. This SQL fails if those are not the catalogue's. */
function listingCheck(table: string, listed: string, pattern: string): string {
  const tail = `regexp_extract(replace(file, '\\', '/'), '[^/]+/[^/]+/[^/]+$')`;
  const fault = `CASE WHEN count(known) > 0 THEN 'The part ' || min(known) || ' is missing'
    ELSE 'The part ' || min(found) || ' is not in the catalogue' END`;
  return `(SELECT CASE WHEN count(*) = 0 THEN true
      ELSE error(${fault} || '. Run the campaign into this folder again, which mends it.') END
    FROM (SELECT path AS known FROM parts WHERE table_name = '${table}')
    FULL JOIN (SELECT ${tail} AS found FROM glob(coalesce(${listed}, ${pattern})[1])) ON known = found
    WHERE ${listed} IS NULL AND (found IS NULL OR known IS NULL AND found <> '${emptyPartPath(table)}'))`;
}

function partView(table: string, isMixed: boolean): View {
  const { meaning, columns } = RESULT_TABLES[table];
  const [listed, pattern] = [`getvariable('${partsVariable(table)}')`, `['${table}/*/*.parquet']`];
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
