import { InputError } from "@chromacell/text";
import type { DuckDBConnection } from "@duckdb/node-api";

/** The table functions that open no file and change no setting. */
const HARMLESS_FUNCTION =
  /^(range|generate_series|unnest|repeat|json_each|json_tree|duckdb_\w+|pragma_(table_info|database_size|version))$/i;

/** The first thing in a parse tree that could open a file or change a setting. */
function outsideSource(node: unknown): string | undefined {
  if (node === null || typeof node !== "object") return undefined;
  const {
    type,
    function: call,
    ...names
  } = node as Record<string, string> & { function?: Record<string, string> };
  if (type === "TABLE_FUNCTION" && !HARMLESS_FUNCTION.test(call?.function_name ?? ""))
    return `${call?.function_name}()`;
  if (type === "BASE_TABLE" || type === "SHOW_REF") {
    // DuckDB tries an unknown table as a path, with its qualifiers joined by dots.
    const name = [names.catalog_name, names.schema_name, names.table_name].filter(Boolean).join(".");
    if (/[/\\*?[]|\.(duckdb|ddb|db|csv|tsv|parquet|json|jsonl|ndjson)(\.|$)/i.test(name)) return name;
  }
  for (const child of Object.values(node)) {
    const found = outsideSource(child);
    if (found) return found;
  }
  return undefined;
}

/**
 * Lets through one SELECT on the file's own tables. Turning off external access is not enough: DuckDB still
 * lets SQL read the database's own path, and closing it again would silently drop the writer's lock.
 */
export async function checkLiveSql(connection: DuckDBConnection, sql: string): Promise<void> {
  const parsed = await connection.runAndReadAll("SELECT json_serialize_sql($1::VARCHAR)", [sql]);
  const tree = JSON.parse(String(parsed.getRows()[0][0]));
  // Parsing it again throws DuckDB's own message, which points at the place.
  if (tree.error_type === "parser" || tree.statements?.length === 0) await connection.extractStatements(sql);
  const during = "While a run writes the file, it is read-only and answers";
  if (tree.error || tree.statements.length !== 1)
    throw new InputError(`${during} one SELECT at a time (a PIVOT needs its IN list).`);
  const source = outsideSource(tree.statements);
  if (source)
    throw new InputError(`${during} from its own tables alone, so ${source} must wait for the run's end.`);
}
