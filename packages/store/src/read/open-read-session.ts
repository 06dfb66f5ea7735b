import { InputError, messageOf } from "@chromacell/text";
import { claim } from "../file/claims.ts";
import { describeHolder } from "../file/holder.ts";
import type { ResultFile } from "../file/locate.ts";
import { isLockConflict, openReadOnly } from "../file/open-database.ts";
import { ReadSession } from "./read-session.ts";

/** Opens a file to read it. If a writer has it, gives the error that says who, for the caller to throw or wait out. */
export async function openReadSession(file: ResultFile): Promise<ReadSession | InputError> {
  const held = (lockMessage?: string): InputError =>
    new InputError(
      `${file.name}: it is held by ${describeHolder(file.path, lockMessage)}. Wait for that to end.`,
    );
  const release = claim(file.path, "read");
  if (!release) return held();
  try {
    const database = await openReadOnly(file, "reader");
    return new ReadSession(file, database, release);
  } catch (error) {
    release();
    if (isLockConflict(error)) return held(messageOf(error));
    throw error;
  }
}
