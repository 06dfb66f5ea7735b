// A result file takes the same Parquet parts as a folder. They wait beside it, and DuckDB reads them in.
import { statSync } from "node:fs";
import { join } from "node:path";
import { FRAME_TABLES, PLAN_TABLES, RESULT_TABLES, stagedName } from "@chromacell/tables";
import { messageOf } from "@chromacell/text";
import type { DuckDBConnection } from "@duckdb/node-api";
import type { ResultFile } from "../file/locate.ts";
import { partColumns } from "../folder/catalog-schema.ts";
import { literalPattern } from "../folder/layout.ts";
import { quoteName, quoteText } from "../sql-text.ts";
import { badResult } from "../store-error.ts";
import type { BatchResult } from "../types.ts";

type Batch = Pick<BatchResult, "rows" | "tables">;

/** The folder in which a result file's parts wait for their commit. */
export const waitingFolder = ({ path }: ResultFile): string => `${path}.waiting-parts`;

/** The table `plans` comes last, since it tells the others which plans the file had before. */
const TABLES = [...Object.keys(RESULT_TABLES).filter((table) => table !== "plans"), "plans"];

/** DuckDB's classes of error that blame the part, and not the disk or the database. */
const IS_MALFORMED = /^(Invalid|Binder|Conversion)/;

function partsOf(table: string, batches: readonly Batch[]): string[] {
  return batches.flatMap(({ tables: { folder, execution, files } }) =>
    files
      .filter((file) => file.table === table)
      .map(({ bytes }) => {
        const path = join(folder, stagedName(execution, table));
        if (statSync(path, { throwIfNoEntry: false })?.size === bytes) return path;
        throw badResult(`its part of ${table} is incomplete`);
      }),
  );
}

/** Every batch holds each plan that it uses. A plan that the file lacks is taken from the first part that has it. */
function newRows(table: string, parts: string): string {
  if (!(table in PLAN_TABLES || table in FRAME_TABLES)) return parts;
  const [key, stored] = table in FRAME_TABLES ? ["plan_id, frame", table] : ["plan_id", "plans"];
  return `${parts} SEMI JOIN (
      SELECT ${key}, min(filename) AS filename FROM ${parts} ANTI JOIN ${stored} USING (${key}) GROUP BY ${key})
    USING (${key}, filename)`;
}

async function insertTable(
  connection: DuckDBConnection,
  table: string,
  batches: readonly Batch[],
): Promise<void> {
  const paths = partsOf(table, batches);
  const list = `[${paths.map((path) => quoteText(literalPattern(path)))}]`;
  const parts = `read_parquet(${list}, hive_partitioning = false, filename = true)`;
  const counted = batches.reduce((sum, { rows }) => sum + (rows[table] ?? 0), 0);
  let found = 0;
  if (paths.length > 0) {
    const columns = partColumns(table).map(([name]) => quoteName(name));
    const answer = await connection.runAndReadAll(
      `INSERT INTO ${table} (${columns}) SELECT ${columns} FROM ${newRows(table, parts)};
       SELECT sum(num_rows) FROM parquet_file_metadata(${list})`,
    );
    found = Number(answer.getRows()[0][0]);
  }
  if (found !== counted) throw badResult(`it has ${found} rows of ${table}, not ${counted}`);
}

/** Inserts batches into a result file, within a transaction. Throws unless they have the rows that their runners counted. */
export async function insertParts(connection: DuckDBConnection, batches: readonly Batch[]): Promise<void> {
  for (const table of TABLES)
    await insertTable(connection, table, batches).catch((error) => {
      const [cause] = messageOf(error).split("\n");
      throw IS_MALFORMED.test(cause) ? badResult(`a part of ${table} is malformed (${cause})`) : error;
    });
}
