import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import { checkTableName, type Results, type RowBatch, readResults, unfinishedNote } from "@chromacell/store";
import { decodeUnicode, InputError, printable } from "@chromacell/text";
import { FORMATS } from "./formats.ts";
import { sqlHint } from "./sql-hint.ts";

export interface QueryOptions {
  readonly format: keyof typeof FORMATS;
  readonly columns?: string;
}

const TABLES = `
  SELECT view_name AS name, 'view' AS kind, comment AS meaning FROM duckdb_views() WHERE NOT internal
  UNION ALL SELECT table_name, 'table', comment FROM duckdb_tables()
  ORDER BY kind DESC, name`;

// The views' parameters are explained once, on points.
const COLUMNS = `
  SELECT own.column_name AS name, own.data_type AS type, coalesce(own.comment, parameter.comment) AS meaning
  FROM duckdb_columns() own LEFT JOIN duckdb_columns() parameter
    ON parameter.table_name = 'points' AND parameter.column_name = own.column_name
  WHERE own.table_name = $1 AND NOT own.internal ORDER BY own.column_index`;

async function columnsOf(results: Results, file: string, table: string): Promise<AsyncIterable<RowBatch>> {
  const names = (await results.query(TABLES)).map(({ name }) => String(name));
  checkTableName(file, table, names);
  return results.stream(COLUMNS, [table]);
}

async function sqlOf(argument: string): Promise<string> {
  const sql = argument === "-" ? decodeUnicode(await buffer(process.stdin)) : argument;
  if (sql === undefined)
    throw new InputError("The SQL on standard input is neither UTF-8 nor UTF-16. Save it as UTF-8.");
  return sql;
}

export async function printQuery(
  file: string,
  argument: string | undefined,
  options: QueryOptions,
): Promise<void> {
  if (argument !== undefined && options.columns !== undefined)
    throw new InputError("Give either SQL or --columns, not both.");
  const sql = argument === undefined ? undefined : await sqlOf(argument);
  await readResults(file, async (results) => {
    // Asked first: a run that ends meanwhile must not make a partial answer look complete.
    const note = await unfinishedNote(results);
    const batches =
      options.columns === undefined
        ? results.stream(sql ?? TABLES)
        : await columnsOf(results, file, options.columns);
    for await (const text of FORMATS[options.format](batches))
      if (!process.stdout.write(text)) await once(process.stdout, "drain");
    if (note) console.error(note);
  }).catch((error) => {
    const hint = sql && error instanceof InputError && sqlHint(sql, error.message);
    throw hint ? new InputError(`${error.message}\n${printable(hint)}`) : error;
  });
}
