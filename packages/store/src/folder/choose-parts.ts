import { join } from "node:path";
import { RESULT_TABLES } from "@chromacell/tables";
import type { DuckDBConnection } from "@duckdb/node-api";
import { MACROS } from "../schema/macros.ts";
import { VIEWS } from "../schema/views.ts";
import { quoteText } from "../sql-text.ts";
import type { Focus } from "../types.ts";
import { readParts } from "./batches.ts";
import { partsVariable } from "./catalog-schema.ts";
import { type Care, checkParts } from "./check-parts.ts";
import { emptyPartPath, literalPattern } from "./layout.ts";

/** A condition for the batches that hold one of the points `$2` and, unless `$3` is null, one of the replicates `$3`. */
const IN_FOCUS = `batch IN (
  SELECT batch FROM batch_spans WHERE point_id IN (SELECT unnest($2::JSON::VARCHAR[]))
    AND ($3 = 'null' OR EXISTS (
      FROM (SELECT unnest($3::JSON::INTEGER[]) AS r) WHERE r >= from_replicate AND r < to_replicate)))`;

const DEFINITIONS = new Map([
  ...MACROS.map(({ name, body }) => [name, body] as const),
  ...Object.entries(VIEWS).map(([name, { sql }]) => [name, sql] as const),
]);

/** The result tables that some SQL may read, itself or through our views. It errs toward naming too many. */
function tablesReadBy(sql: string): string[] {
  const words = new Set(sql.toLowerCase().match(/\w+/g));
  // A set's loop also visits what is added to it, so this follows views of views.
  for (const word of words) for (const inner of DEFINITIONS.get(word)?.match(/\w+/g) ?? []) words.add(inner);
  return Object.keys(RESULT_TABLES).filter((table) => words.has(table));
}

/** SQL that makes a table's view read exactly these parts. */
function listParts(folder: string, table: string, paths: readonly string[]): string {
  const patterns = paths.map((path) => literalPattern(join(folder, path)));
  return `SET VARIABLE ${partsVariable(table)} = ${quoteText(JSON.stringify(patterns))}::JSON::VARCHAR[]`;
}

/** SQL that makes each table's view read only its empty part. A view is bound when it is made, so it needs one. */
export function listEmptyParts(folder: string): string[] {
  return Object.keys(RESULT_TABLES).map((table) => listParts(folder, table, [emptyPartPath(table)]));
}

/** Points a folder's views at the parts that its catalogue lists, so that a leftover never counts. */
export class PartChooser {
  private readonly checked = new Set<string>();

  constructor(
    private readonly name: string,
    private readonly folder: string,
    private readonly care: Care,
  ) {}

  /** Prepares a connection for some SQL. Throws if a part that it may read is missing or damaged. */
  async choose(connection: DuckDBConnection, sql: string, focus?: Focus): Promise<void> {
    const tables = tablesReadBy(sql);
    const values = [tables, ...(focus ? [focus.pointIds, focus.replicates ?? null] : [])];
    const where = `table_name IN (SELECT unnest($1::JSON::VARCHAR[])) ${focus ? `AND ${IN_FOCUS}` : ""}`;
    const parts =
      tables.length > 0
        ? await readParts(
            connection,
            where,
            values.map((each) => JSON.stringify(each)),
          )
        : [];
    const unchecked = parts.filter(({ path }) => !this.checked.has(path));
    await checkParts(this.name, this.folder, unchecked, this.care);
    for (const { path } of unchecked) this.checked.add(path);
    const statements = Object.keys(RESULT_TABLES).map((table) => {
      // A user's own view may still read another table, and then lists the folder as any other client would.
      if (!tables.includes(table)) return `RESET VARIABLE ${partsVariable(table)}`;
      const paths = parts.flatMap(({ table_name, path }) => (table_name === table ? path : []));
      return listParts(this.folder, table, [emptyPartPath(table), ...paths]);
    });
    await connection.run([`SET file_search_path = ${quoteText(this.folder)}`, ...statements].join(";"));
  }
}
