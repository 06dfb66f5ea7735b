import { InputError, messageOf } from "@chromacell/text";
import { claim } from "../file/claims.ts";
import { describeHolder, fateOf, notesOf } from "../file/holder.ts";
import type { ResultFile } from "../file/locate.ts";
import { type CheckedDatabase, isLockConflict, openReadOnly } from "../file/open-database.ts";
import { watchWrites } from "../file/watch-place.ts";
import { type Care, checkCatalog } from "../folder/check-parts.ts";
import { StoreError } from "../store-error.ts";
import { ReadSession } from "./read-session.ts";

/** Opens a file to read it. If a writer has it, gives the error that says who, for the caller to throw or wait out. */
export async function openReadSession(
  file: ResultFile,
  care: Care = "thorough",
): Promise<ReadSession | InputError> {
  const held = (lockMessage?: string): InputError =>
    new InputError(
      `${file.name}: it is held by ${describeHolder(file.path, lockMessage)}. Wait for that to end.`,
    );
  for (const note of notesOf(file.path)) if ((await fateOf(note, 0)) === "alive") return held();
  const release = claim(file.path, "read");
  if (!release) return held();
  // A reader leaves no note, so no lock may keep out a run that starts later in another thread or on another machine.
  const wasWritten = watchWrites(file);
  const end = (): void => {
    const isSpoilt = wasWritten();
    release();
    if (isSpoilt)
      throw new StoreError(
        "other",
        `${file.name}: a run wrote it while it was read, so the answer may be wrong. Ask again.`,
      );
  };
  let database: CheckedDatabase | undefined;
  try {
    database = await openReadOnly(file, "reader");
    await checkCatalog(file, database.connection);
    return new ReadSession(file, database, end, care);
  } catch (error) {
    database?.close();
    release();
    if (isLockConflict(error)) return held(messageOf(error));
    throw error;
  }
}
