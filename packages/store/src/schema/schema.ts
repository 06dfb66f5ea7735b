import { createHash } from "node:crypto";
import type { ResultFile } from "../file/locate.ts";
import { FOLDER_TABLES, partViews } from "../folder/catalog-schema.ts";
import { FOLDER_FORMAT_VERSION, FOLDER_MIGRATIONS, FORMAT_VERSION, MIGRATIONS } from "./format.ts";
import { MACROS } from "./macros.ts";
import { TABLES, type Table } from "./tables.ts";
import { viewsOf } from "./views.ts";

/** What this release puts in a result file, or in a folder's catalogue. */
export interface Schema {
  /** The table that holds the format version and the hash. */
  readonly marker: string;
  readonly version: number;
  readonly migrations: readonly string[];
  readonly tables: Readonly<Record<string, Table>>;
  /** It changes with any table, column, macro or view. */
  readonly hash: string;
}

export function schemaOf({ folder }: ResultFile): Schema {
  const own = folder
    ? {
        marker: "chromacell_folder",
        version: FOLDER_FORMAT_VERSION,
        migrations: FOLDER_MIGRATIONS,
        tables: FOLDER_TABLES,
      }
    : { marker: "chromacell_format", version: FORMAT_VERSION, migrations: MIGRATIONS, tables: TABLES };
  const content = JSON.stringify([
    own.tables,
    MACROS,
    viewsOf(folder !== undefined),
    folder && partViews(false),
  ]);
  return { ...own, hash: createHash("sha256").update(content).digest("hex").slice(0, 16) };
}
