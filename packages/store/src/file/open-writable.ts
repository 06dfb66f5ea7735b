import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { availableCores } from "@chromacell/machine";
import { InputError, messageOf } from "@chromacell/text";
import { claimLinkedTables } from "../folder/identity.ts";
import { checkFolderIsFree, linkedTables, literalPattern } from "../folder/layout.ts";
import { upgrade } from "../schema/upgrade.ts";
import { quoteText } from "../sql-text.ts";
import { waitingFolder } from "../write/insert-parts.ts";
import { PATIENCE_MS, RETRY_MS } from "./claims.ts";
import { isVacant, publishDraft, removeDraft, withDraft } from "./drafts.ts";
import { Lease } from "./lease.ts";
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
    const { folder } = file;
    const places = folder
      ? [folder, ...linkedTables(folder).map(({ place }) => place)]
      : [waitingFolder(file)];
    const allowed = places.flatMap((place) => [place, literalPattern(place)]);
    await connection.run(`SET allowed_directories = [${allowed.map(quoteText)}]`);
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

/** Writes a new, empty result file at exactly this path, with no check. */
export function createEmpty(path: string): Promise<void> {
  return writeEmpty({ name: path, path }, path);
}

/** Builds the file under another name, so that a kill never leaves a database that is not yet marked as ours. */
function create(file: ResultFile): Promise<boolean> {
  return withDraft(file.path, async (draft) => {
    await writeEmpty(file, draft);
    return publishDraft(draft, file.path);
  });
}

async function open(file: ResultFile, lease: Lease): Promise<Database> {
  const isNew = isVacant(file.path) && (await create(file));
  if (!isNew) (await openReadOnly(file, "writer")).close();
  await lease.takeOver();
  removeDraft(file.path);
  if (file.folder) claimLinkedTables(file.name, file.folder);
  return openUpgraded(file, file.path, false);
}

/** The user's error, if a place cannot be written at all. Any other is given back as it is. */
function placeError({ name }: ResultFile, error: unknown): unknown {
  const cause = messageOf(error);
  const isClosed = /permission denied|read-only file system|not a directory|name too long|EEXIST/i.test(
    cause,
  );
  if (!isClosed || error instanceof InputError) return error;
  return new InputError(`${name}: cannot be written there (${cause}). Name another place.`);
}

/** Takes the right to write results, which need not exist yet. */
export async function takeLease(file: ResultFile): Promise<Lease> {
  try {
    if (file.folder && isVacant(file.path)) checkFolderIsFree(file.name, file.folder);
    mkdirSync(dirname(file.path), { recursive: true });
    return await Lease.take(file);
  } catch (error) {
    throw placeError(file, error);
  }
}

/** Opens results for the holder of their lease, and creates them if need be. */
export async function openWritable(file: ResultFile, lease: Lease): Promise<Database> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(RETRY_MS)) {
    try {
      return await open(file, lease);
    } catch (error) {
      checkLocks(file, error);
      if (!isLockConflict(error)) throw placeError(file, error);
      if (Date.now() > deadline) throw lease.lockedError(messageOf(error));
    }
  }
}
