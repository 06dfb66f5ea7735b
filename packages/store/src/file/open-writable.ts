import { existsSync, linkSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError, messageOf } from "@chromacell/text";
import { upgrade } from "../schema/upgrade.ts";
import { PATIENCE_MS, RETRY_MS } from "./claims.ts";
import { callHolder, describeHolder } from "./holder.ts";
import type { ResultFile } from "./locate.ts";
import { WRITING_MEMORY } from "./memory-room.ts";
import { type Database, isLockConflict, openDatabase, openReadOnly } from "./open-database.ts";

const OPTIONS = {
  memory_limit: WRITING_MEMORY,
  threads: String(Math.min(4, availableParallelism())),
  // Each checkpoint rewrites the tables' last row groups, so they should be rare.
  checkpoint_threshold: "128MB",
  enable_external_access: "false",
};

const isVacant = (path: string): boolean => {
  const stats = statSync(path, { throwIfNoEntry: false });
  return !stats || (stats.isFile() && stats.size === 0);
};

/** Builds the file under another name, so that a kill never leaves a database that is not yet marked as ours. */
async function create(path: string): Promise<void> {
  const draft = `${path}.${process.pid}.new`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    const database = await openDatabase(draft, OPTIONS);
    await upgrade(database.connection, true).finally(database.close);
    if (!isVacant(path)) return;
    // A log left by a deleted file would be replayed into this one.
    for (const log of ["wal", "wal.checkpoint", "wal.recovery"]) rmSync(`${path}.${log}`, { force: true });
    try {
      // Unlike a rename, a link cannot replace the file of a run that started at the same moment.
      linkSync(draft, path);
    } catch {
      if (isVacant(path)) renameSync(draft, path);
    }
  } finally {
    for (const leftover of [draft, `${draft}.wal`]) if (existsSync(leftover)) rmSync(leftover);
  }
}

async function open(file: ResultFile): Promise<Database> {
  if (isVacant(file.path)) await create(file.path);
  (await openReadOnly(file)).close();
  const database = await openDatabase(file.path, OPTIONS);
  try {
    await upgrade(database.connection, false);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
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
