import { createHash } from "node:crypto";
import type { DuckDBConnection } from "@duckdb/node-api";
import { quoteName, quoteText } from "../sql-text.ts";
import { FORMAT_VERSION, MIGRATIONS } from "./format.ts";
import { MACROS } from "./macros.ts";
import { TABLES } from "./tables.ts";
import { VIEWS } from "./views.ts";

const SCHEMA_HASH = createHash("sha256")
  .update(JSON.stringify([TABLES, MACROS, VIEWS]))
  .digest("hex")
  .slice(0, 16);

const comment = (what: string, meaning: string): string => `COMMENT ON ${what} IS ${quoteText(meaning)}`;

/** Statements that add the tables and columns that a file lacks. `present` holds "table" and "table.column". */
function tableStatements(present: ReadonlySet<string>): string[] {
  return Object.entries(TABLES).flatMap(([table, { meaning, columns }]) => {
    const missing = Object.entries(columns).filter(([name]) => !present.has(`${table}.${name}`));
    const definitions = missing.map(([name, [type]]) => `${quoteName(name)} ${type}`);
    return [
      ...(present.has(table)
        ? definitions.map((definition) => `ALTER TABLE ${table} ADD COLUMN ${definition}`)
        : [`CREATE TABLE ${table} (${definitions})`, comment(`TABLE ${table}`, meaning)]),
      ...missing.map(([name, [, text]]) => comment(`COLUMN ${table}.${quoteName(name)}`, text)),
    ];
  });
}

function viewStatements(): string[] {
  return [
    ...MACROS.flatMap(({ name, parameters, body, meaning }) => [
      `CREATE OR REPLACE MACRO ${name}(${parameters}) AS ${body}`,
      comment(`MACRO ${name}`, meaning),
    ]),
    ...Object.entries(VIEWS).flatMap(([view, { meaning, sql, columns }]) => [
      `CREATE OR REPLACE VIEW ${view} AS ${sql}`,
      comment(`VIEW ${view}`, meaning),
      ...Object.entries(columns).map(([name, text]) => comment(`COLUMN ${view}.${quoteName(name)}`, text)),
    ]),
  ];
}

async function presentNames(connection: DuckDBConnection): Promise<Set<string>> {
  const found = await connection.runAndReadAll(
    `SELECT unnest([table_name, table_name || '.' || column_name]) FROM duckdb_columns()
     WHERE database_name = current_database() AND schema_name = 'main'`,
  );
  return new Set(found.getRows().map(([name]) => String(name)));
}

/** Gives an empty database the schema, or brings an earlier release's up to date, in one transaction. */
export async function upgrade(connection: DuckDBConnection, isEmpty: boolean): Promise<void> {
  const [[version, hash]] = isEmpty
    ? [[FORMAT_VERSION]]
    : (await connection.runAndReadAll("SELECT format_version, schema_hash FROM chromacell_format")).getRows();
  if (version === FORMAT_VERSION && hash === SCHEMA_HASH) return;
  await connection.run(["BEGIN", ...MIGRATIONS.slice(Number(version) - 1)].join(";"));
  const statements = [
    ...tableStatements(await presentNames(connection)),
    ...viewStatements(),
    "DELETE FROM chromacell_format",
    `INSERT INTO chromacell_format (format_version, schema_hash) VALUES (${FORMAT_VERSION}, '${SCHEMA_HASH}')`,
    "COMMIT",
    "CHECKPOINT",
  ];
  await connection.run(statements.join(";"));
}
