import { randomUUID } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { InputError, messageOf, printable } from "@chromacell/text";
import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { schemaOf } from "../schema/schema.ts";
import { checkHistory, hasLog, logMend } from "./check-history.ts";
import { hasDuckDbHeader } from "./duckdb-header.ts";
import { CATALOG_NAME, type ResultFile } from "./locate.ts";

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

const NO_LOCKS =
  /No locks available|Function not implemented|Operation not supported|locks are not supported/i;

/**
 * On Windows a held file cannot be opened at all. Node then says EBUSY, and DuckDB gives the system's message in the
 * user's language, followed by its own "File is already open in".
 */
const HELD = /Could not set lock|^EBUSY\b|used by another process|File is already open in/;

export function isLockConflict(error: unknown): boolean {
  return HELD.test(messageOf(error)) && !NO_LOCKS.test(messageOf(error));
}

/** Throws the user's error if DuckDB failed because the file system cannot lock files at all. */
export function checkLocks({ name }: ResultFile, error: unknown): void {
  const cause = /lock/i.test(messageOf(error)) && NO_LOCKS.exec(messageOf(error));
  if (!cause || error instanceof InputError) return;
  throw new InputError(
    `${name}: its file system has no file locks (${cause[0]}), and DuckDB opens no file without one. ` +
      "Use a local disk, or mount this one with locks: on Lustre the option flock or localflock, " +
      "on NFS without nolock or with local_lock=all.",
  );
}

const notOurs = ({ name }: ResultFile, what: string): InputError =>
  new InputError(
    `${name}: this is ${what}, not a Chromacell result file. It was left untouched; name another file.`,
  );

/** A run names its results after the campaign's `name`, which users often take for its file's name. */
function whereResultsAre(folder: string): string {
  let names: string[] = [];
  try {
    names = readdirSync(folder).filter((name) => name.endsWith(".duckdb"));
  } catch {
    // A folder that is missing or closed to us has nothing to suggest.
  }
  if (names.length === 0) return '"chromacell run" writes one, and says where it is.';
  return `Its folder has ${printable(names.sort().slice(0, 5).join(", "))}${names.length > 5 ? " and more" : ""}.`;
}

// Read first, because DuckDB would take a CSV, Parquet or SQLite file for a database too.
function checkHeader(file: ResultFile): void {
  const stats = statSync(file.path, { throwIfNoEntry: false });
  if (!stats) throw new InputError(`${file.name}: no such file. ${whereResultsAre(dirname(file.path))}`);
  if (!stats.isFile())
    throw notOurs(file, stats.isDirectory() ? `a folder with no ${CATALOG_NAME}` : "a device or a pipe");
  if (!hasDuckDbHeader(file.path))
    throw notOurs(file, stats.size === 0 ? "an empty file" : "some other kind of file");
}

/** Refuses another program's database, or a later release's. Gives true if its tables and views are this release's. */
async function checkFormat(file: ResultFile, connection: DuckDBConnection): Promise<boolean> {
  const schema = schemaOf(file);
  const [version, hash] = await connection
    .runAndReadAll(`SELECT max(format_version), max(schema_hash) FROM ${schema.marker}`)
    .then(
      (result) => result.getRows()[0],
      (error) => (/^(Catalog|Binder) Error/.test(messageOf(error)) ? [0] : Promise.reject(error)),
    );
  if (!(Number(version) >= 1)) throw notOurs(file, "another program's DuckDB database");
  if (Number(version) > schema.version)
    throw new InputError(
      `${file.name}: its format is ${version}, newer than this release's ${schema.version}. ` +
        "It was left untouched; upgrade Chromacell to open it.",
    );
  return hash === schema.hash;
}

export interface CheckedDatabase extends Database {
  /** False if another release wrote it last, so that it may lack columns or have other views. */
  readonly isCurrent: boolean;
}

/**
 * Opens results without changing a byte, or refuses them. A lock conflict is thrown as DuckDB gave it.
 * A writer is let through to doubled results, since it can mend them.
 */
export async function openReadOnly(file: ResultFile, role: "reader" | "writer"): Promise<CheckedDatabase> {
  let database: Database | undefined;
  try {
    checkHeader(file);
    // The default place to spill is beside the file, where a reader may have no right to write.
    const spill = join(tmpdir(), `chromacell-${randomUUID()}`);
    const options = { access_mode: "READ_ONLY", temp_directory: spill, memory_limit: READER_MEMORY };
    database = await openDatabase(file.path, options);
    const isCurrent = await checkFormat(file, database.connection);
    await checkHistory(file, database.connection, role);
    return { ...database, isCurrent };
  } catch (error) {
    database?.close();
    if (error instanceof InputError || isLockConflict(error)) throw error;
    checkLocks(file, error);
    const mend =
      hasLog(file) && /WAL/.test(messageOf(error))
        ? logMend(file)
        : "If it is a copy, check that all of it was copied.";
    throw new InputError(
      `${file.name}: cannot be read (${messageOf(error).split("\n")[0]}). It was left untouched. ${mend}`,
    );
  }
}
