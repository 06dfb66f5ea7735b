import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import {
  checkTableName,
  otherPointsNotes,
  type Results,
  type RowBatch,
  readResults,
  unfinishedNote,
} from "@chromacell/store";
import { decodeText, InputError, printable } from "@chromacell/text";
import { FORMATS } from "./formats.ts";
import { sqlHint } from "./sql-hint.ts";

export interface QueryOptions {
  readonly format: keyof typeof FORMATS;
  readonly columns?: string;
}

// Over results of another release, temporary views hide the stored tables and views of the same name.
const TABLES = `
  SELECT name, min(kind) AS kind, arg_max(meaning, temporary) AS meaning FROM (
    SELECT view_name AS name, 'view' AS kind, comment AS meaning, temporary FROM duckdb_views() WHERE NOT internal
    UNION ALL SELECT table_name, 'table', comment, temporary FROM duckdb_tables() WHERE NOT temporary)
  GROUP BY name ORDER BY kind DESC, name`;

// A parameter's meaning is stored only on the view `points`, so the other views borrow it from there.
const COLUMNS = `
  WITH seen AS (
    FROM duckdb_columns() WHERE table_name IN ($1, 'points') AND NOT internal
    QUALIFY rank() OVER (PARTITION BY table_name ORDER BY database_name = 'temp' DESC) = 1)
  SELECT own.column_name AS name, own.data_type AS type, coalesce(own.comment, parameter.comment) AS meaning
  FROM seen own LEFT JOIN seen parameter
    ON parameter.table_name = 'points' AND parameter.column_name = own.column_name
  WHERE own.table_name = $1 ORDER BY own.column_index`;

/** SQL that names one of these has already said whose points it wants. */
const CHOOSES_POINTS = /\b(current_points|all_points|campaign_points)\b/i;

async function columnsOf(results: Results, file: string, table: string): Promise<AsyncIterable<RowBatch>> {
  const names = (await results.query(TABLES)).map(({ name }) => String(name));
  checkTableName(file, table, names);
  return results.stream(COLUMNS, [table]);
}

async function sqlOf(argument: string): Promise<string> {
  const sql = argument === "-" ? decodeText(await buffer(process.stdin)) : argument;
  if (argument === "-" && sql.includes("\uFFFD"))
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
    // This is asked before the query, so that a run that ends meanwhile cannot make a partial answer look complete.
    const notes = [await unfinishedNote(results)];
    if (sql !== undefined && !CHOOSES_POINTS.test(sql)) notes.push(...(await otherPointsNotes(results)));
    const batches =
      options.columns === undefined
        ? results.stream(sql ?? TABLES)
        : await columnsOf(results, file, options.columns);
    for await (const text of FORMATS[options.format](batches))
      if (!process.stdout.write(text)) await once(process.stdout, "drain");
    for (const note of notes) if (note) console.error(note);
  }).catch((error) => {
    const hint = sql && error instanceof InputError && sqlHint(sql, error.message);
    throw hint ? new InputError(`${error.message}\n${printable(hint)}`) : error;
  });
}
