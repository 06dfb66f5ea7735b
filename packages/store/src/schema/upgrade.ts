import type { DuckDBConnection } from "@duckdb/node-api";
import type { ResultFile } from "../file/locate.ts";
import { partViews } from "../folder/catalog-schema.ts";
import { listEmptyParts } from "../folder/choose-parts.ts";
import { writeEmptyParts } from "../folder/empty-parts.ts";
import { quoteName } from "../sql-text.ts";
import { type Schema, schemaOf } from "./schema.ts";
import { comment, macroStatements, presentNames, viewStatements } from "./statements.ts";
import { viewsOf } from "./views.ts";

/** Statements that add the tables and columns that a database lacks. */
function tableStatements({ tables }: Schema, present: ReadonlySet<string>): string[] {
  return Object.entries(tables).flatMap(([table, { meaning, columns }]) => {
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

/** Gives an empty database the schema, or brings another release's up to date, in one transaction. */
export async function upgrade(
  file: ResultFile,
  connection: DuckDBConnection,
  isEmpty: boolean,
): Promise<void> {
  const schema = schemaOf(file);
  const { folder } = file;
  const [[version, hash]] = isEmpty
    ? [[schema.version]]
    : (await connection.runAndReadAll(`SELECT format_version, schema_hash FROM ${schema.marker}`)).getRows();
  const isCurrent = version === schema.version && hash === schema.hash;
  if (folder) await writeEmptyParts(connection, folder, isCurrent);
  if (isCurrent) return;
  const lists = folder ? listEmptyParts(folder) : [];
  await connection.run([...lists, "BEGIN", ...schema.migrations.slice(Number(version) - 1)].join(";"));
  const statements = [
    ...tableStatements(schema, isEmpty ? new Set() : await presentNames(connection)),
    ...macroStatements(""),
    ...viewStatements({ ...(folder && partViews(!isEmpty)), ...viewsOf(folder !== undefined) }, ""),
    `DELETE FROM ${schema.marker}`,
    `INSERT INTO ${schema.marker} (format_version, schema_hash) VALUES (${schema.version}, '${schema.hash}')`,
    "COMMIT",
    "CHECKPOINT",
  ];
  await connection.run(statements.join(";"));
}
