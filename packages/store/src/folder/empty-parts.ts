import { renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { RESULT_TABLES } from "@chromacell/tables";
import type { DuckDBConnection } from "@duckdb/node-api";
import { writeParquet } from "../export/copy-out.ts";
import { makeFolders } from "../file/take-after.ts";
import { quoteName, quoteText } from "../sql-text.ts";
import { partColumns } from "./catalog-schema.ts";
import { adopt } from "./folder-files.ts";
import { emptyPartPath, literalPattern } from "./layout.ts";

/** Writes each table's part with no rows. With `onlyBroken`, those that DuckDB can still read are left alone. */
export async function writeEmptyParts(
  connection: DuckDBConnection,
  folder: string,
  onlyBroken: boolean,
): Promise<void> {
  for (const table of Object.keys(RESULT_TABLES)) {
    const path = join(folder, emptyPartPath(table));
    if (onlyBroken && (await isParquet(connection, path))) continue;
    makeFolders(folder, dirname(path));
    const columns = partColumns(table).map(([name, type]) => `NULL::${type} AS ${quoteName(name)}`);
    // Its name starts with a dot until it is whole, which hides it from other readers.
    const draft = join(dirname(path), ".empty");
    await writeParquet(connection, `SELECT ${columns} LIMIT 0`, draft);
    adopt(folder, draft);
    renameSync(draft, path);
  }
}

function isParquet(connection: DuckDBConnection, path: string): Promise<boolean> {
  return connection.run(`FROM read_parquet(${quoteText(literalPattern(path))})`).then(
    () => true,
    () => false,
  );
}
