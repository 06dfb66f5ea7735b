import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, messageOf } from "@chromacell/text";
import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { FORMAT_VERSION } from "../schema/format.ts";
import type { ResultFile } from "./locate.ts";

/** A scan would otherwise keep every block that it has read, up to most of the machine's memory. */
const READER_MEMORY = "512MB";

export interface Database {
  readonly instance: DuckDBInstance;
  readonly connection: DuckDBConnection;
  close(): void;
}

/** Opens a path with no check. No extension is ever fetched. */
export async function openDatabase(path: string, options: Record<string, string>): Promise<Database> {
  const instance = await DuckDBInstance.create(path, { autoinstall_known_extensions: "false", ...options });
  const connection = await instance.connect();
  const close = (): void => {
    connection.closeSync();
    instance.closeSync();
  };
  return { instance, connection, close };
}

export function isLockConflict(error: unknown): boolean {
  return /Could not set lock|used by another process/.test(messageOf(error));
}

const notOurs = ({ name }: ResultFile, what: string): InputError =>
  new InputError(
    `${name}: this is ${what}, not a Chromacell result file. It was left untouched; name another file.`,
  );

// Read first, because DuckDB would take a CSV, Parquet or SQLite file for a database too.
function checkHeader(file: ResultFile): void {
  const stats = statSync(file.path, { throwIfNoEntry: false });
  if (!stats)
    throw new InputError(`${file.name}: no such file. "chromacell run" writes one, and says where it is.`);
  if (!stats.isFile()) throw notOurs(file, stats.isDirectory() ? "a folder" : "a device or a pipe");
  const header = Buffer.alloc(12);
  const descriptor = openSync(file.path, "r");
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  if (header.toString("latin1", 8) !== "DUCK")
    throw notOurs(file, stats.size === 0 ? "an empty file" : "some other kind of file");
}

async function checkFormat(file: ResultFile, connection: DuckDBConnection): Promise<void> {
  const version = await connection.runAndReadAll("SELECT max(format_version) FROM chromacell_format").then(
    (result) => Number(result.getRows()[0][0]),
    (error) => (/^(Catalog|Binder) Error/.test(messageOf(error)) ? 0 : Promise.reject(error)),
  );
  if (!(version >= 1)) throw notOurs(file, "another program's DuckDB database");
  if (version > FORMAT_VERSION)
    throw new InputError(
      `${file.name}: its format is ${version}, newer than this release's ${FORMAT_VERSION}. ` +
        "It was left untouched; upgrade Chromacell to open it.",
    );
}

/** Opens a result file without changing a byte, or refuses it. A lock conflict is thrown as DuckDB gave it. */
export async function openReadOnly(file: ResultFile): Promise<Database> {
  let database: Database | undefined;
  try {
    checkHeader(file);
    // The default place to spill is beside the file, where a reader may have no right to write.
    const spill = join(tmpdir(), `chromacell-${randomUUID()}`);
    const options = { access_mode: "READ_ONLY", temp_directory: spill, memory_limit: READER_MEMORY };
    database = await openDatabase(file.path, options);
    await checkFormat(file, database.connection);
    return database;
  } catch (error) {
    database?.close();
    if (error instanceof InputError || isLockConflict(error)) throw error;
    throw new InputError(
      `${file.name}: cannot be read (${messageOf(error).split("\n")[0]}). It was left untouched; ` +
        "if it is a copy, check that all of it was copied.",
    );
  }
}
