import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { availableCores } from "@chromacell/machine";
import { InputError, messageOf } from "@chromacell/text";
import { checkFolderIsFree, literalPattern } from "../folder/layout.ts";
import { upgrade } from "../schema/upgrade.ts";
import { quoteText } from "../sql-text.ts";
import { waitingFolder } from "../write/insert-parts.ts";
import { PATIENCE_MS, RETRY_MS } from "./claims.ts";
import { isVacant, publishDraft, removeDeadDrafts, withDraft } from "./drafts.ts";
import { callHolder, describeHolder } from "./holder.ts";
import type { ResultFile } from "./locate.ts";
import { WRITING_MEMORY } from "./memory-room.ts";
import { checkLocks, type Database, isLockConflict, openDatabase, openReadOnly } from "./open-database.ts";

/**
 * DuckDB's threads spin while they wait for each other, so they get the cores that runners leave, and half at least.
 */
export function writerThreads(runners: number): number {
  const cores = availableCores();
  return Math.max(1, Math.min(8, cores - Math.min(runners, Math.ceil(cores / 2))));
}

const OPTIONS = {
  memory_limit: WRITING_MEMORY,
  threads: String(writerThreads(0)),
  // Until `stopMergingIfLarge`, each checkpoint rewrites the tables' last row groups, so they should be rare.
  checkpoint_threshold: "128MB",
};

/** Opens a database for writing with its schema up to date. From then on, SQL can reach no other files than its parts. */
async function openUpgraded(file: ResultFile, path: string, isNew: boolean): Promise<Database> {
  const database = await openDatabase(path, OPTIONS);
  const { connection } = database;
  try {
    const parts = file.folder ?? waitingFolder(file);
    await connection.run(`SET allowed_directories = [${[parts, literalPattern(parts)].map(quoteText)}]`);
    // Our texts are a few ids and names, which a dictionary packs as well as FSST, so trying that only takes time.
    // DuckDB forgets this setting if it is given as an option of the opening.
    await connection.run("SET disabled_compression_methods = 'fsst'; SET enable_external_access = false");
    await upgrade(file, connection, isNew);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

async function writeEmpty(file: ResultFile, path: string): Promise<void> {
  (await openUpgraded(file, path, true)).close();
}

/**
 * Builds the file under another name, so that a kill never leaves a database that is not yet marked as ours.
 * Returns false if another run made it first.
 */
function create(file: ResultFile): Promise<boolean> {
  if (file.folder) checkFolderIsFree(file.name, file.folder);
  mkdirSync(dirname(file.path), { recursive: true });
  return withDraft(file.path, async (draft) => {
    await writeEmpty(file, draft);
    return publishDraft(draft, file.path);
  });
}

async function open(file: ResultFile): Promise<Database> {
  const isOurs = isVacant(file.path) && (await create(file));
  if (!isOurs) (await openReadOnly(file, "writer")).close();
  const database = await openUpgraded(file, file.path, false);
  removeDeadDrafts(file.path);
  return database;
}

/** Writes a new, empty result file at exactly this path, with no check. */
export function createEmpty(path: string): Promise<void> {
  return writeEmpty({ name: path, path }, path);
}

/** Opens a result file for its one writer, creating it if need be. */
export async function openWritable(file: ResultFile): Promise<Database> {
  const held = (lockMessage?: string): InputError =>
    new InputError(
      `${file.name}: it is held by ${describeHolder(file.path, lockMessage)}. ` +
        "Wait for that to end, or write to another file.",
    );
  for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(RETRY_MS)) {
    const holder = await callHolder(file.path);
    holder?.destroy();
    if (holder) throw held();
    try {
      return await open(file);
    } catch (error) {
      checkLocks(file, error);
      const cause = messageOf(error);
      if (/permission denied|read-only file system|not a directory|name too long|EEXIST/i.test(cause))
        throw error instanceof InputError
          ? error
          : new InputError(`${file.name}: cannot be written there (${cause}). Name another place.`);
      if (!isLockConflict(error)) throw error;
      if (Date.now() > deadline) throw held(cause);
    }
  }
}
