import { mkdir, rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { availableCores } from "@chromacell/machine";
import { InputError, messageOf } from "@chromacell/text";
import type { DuckDBConnection } from "@duckdb/node-api";
import { locate, realPath } from "../file/locate.ts";
import { isWithin } from "../folder/layout.ts";
import { withEnoughMemory } from "../read/ask-file.ts";
import { checkTableName } from "../read/check-table-name.ts";
import { openReadSession } from "../read/open-read-session.ts";
import type { ReadSession } from "../read/read-session.ts";
import { writeCsv, writeParquet } from "./copy-out.ts";
import { exportSql, firstColumn, parameterColumns } from "./export-sql.ts";
import type { ExportedTable, ExportOptions } from "./export-types.ts";

type Write = (connection: DuckDBConnection, sql: string, path: string) => Promise<number>;

const WRITERS: Readonly<Record<string, Write>> = {
  parquet: writeParquet,
  csv: writeCsv,
  arrow: async (...target) => (await import("./write-arrow.ts")).writeArrow(...target),
};

const DEFAULT_TABLES = [
  "campaigns",
  "points",
  "progress",
  "throughput",
  "coverage",
  "gains",
  "user_throughput",
  "percentiles",
  "users_at_once",
  "pattern_stats",
  "summaries",
  "long_run_summaries",
  "user_results",
  "user_totals",
  "topologies",
  "patterns",
];

/** Each of these groups is exported where its first table has rows. */
const OPTIONAL_TABLES = [
  ["traffic_summaries", "traffic", "file_results"],
  ["validation_checks", "validation_curves", "validation_calibration"],
];

async function defaultTables(session: ReadSession, connection: DuckDBConnection): Promise<string[]> {
  const tables = [...DEFAULT_TABLES];
  for (const group of OPTIONAL_TABLES) {
    const sql = `SELECT 1 FROM ${group[0]} LIMIT 1`;
    await session.chooseParts(connection, sql);
    if ((await firstColumn(connection, sql)).length > 0) tables.push(...group);
  }
  return tables;
}

function checkChoice(option: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new InputError(`The ${option} must be one of ${choices.join(", ")}, not ${JSON.stringify(value)}.`);
}

/** Writes a file under another name until it is whole, so that a cut-off file never looks complete. */
async function writeWhole(path: string, write: (draft: string) => Promise<number>): Promise<number> {
  const draft = resolve(`${path}.partial`);
  try {
    const rows = await write(draft);
    await rename(draft, path);
    return rows;
  } catch (error) {
    await rm(draft, { force: true });
    if (error instanceof InputError) throw error;
    throw new Error(`${path}: could not be written (${messageOf(error).split("\n")[0]}).`);
  }
}

export async function exportTables(name: string, options: ExportOptions): Promise<ExportedTable[]> {
  const { out, format = "parquet", parameters = "all" } = options;
  checkChoice("format", format, [...Object.keys(WRITERS), "duckdb"]);
  checkChoice("parameters", parameters, ["all", "varying", "none"]);
  const source = locate(name);
  const session = await openReadSession(source);
  if (session instanceof Error) throw session;
  try {
    const connection = await session.connect();
    const present = [...new Set(await firstColumn(connection, "SHOW TABLES"))];
    const tables = options.tables ?? (await defaultTables(session, connection));
    for (const table of tables) checkTableName(name, table, present);
    // All parts are checked first, so that a damaged folder gives no export that looks whole.
    await session.chooseParts(connection, tables.join(" "));
    if (source.folder && isWithin(source.folder, realPath(out)))
      throw new InputError(`${out}: this is within the result folder. Name another.`);
    await mkdir(out, { recursive: true }).catch((error) => {
      throw new InputError(`${out}: cannot be made a folder (${messageOf(error)}). Name another.`);
    });
    // Each thread holds a row group of its own.
    await connection.run(`SET threads = ${Math.min(4, availableCores())}`);
    const columns = await parameterColumns(connection, parameters);
    const exported: ExportedTable[] = [];
    for (const table of tables) {
      const file = join(out, `${encodeURIComponent(table)}.${format}`);
      if (locate(file).path === source.path)
        throw new InputError(`${file}: this is the result file. Name another folder.`);
      const sql = await exportSql(connection, table, columns);
      const rows = await writeWhole(file, (draft) =>
        withEnoughMemory(connection, () => WRITERS[format](connection, sql, draft)),
      );
      exported.push({ table, file, rows });
    }
    return exported;
  } finally {
    session.close();
  }
}
