import { InputError, messageOf } from "@chromacell/text";
import { claim } from "../file/claims.ts";
import { describeHolder } from "../file/holder.ts";
import type { ResultFile } from "../file/locate.ts";
import { type Database, isLockConflict, openReadOnly } from "../file/open-database.ts";

/** Opens a file to read it. If a writer has it, gives the error that says who, for the caller to throw or wait out. */
export async function openUnheld(file: ResultFile): Promise<Database | InputError> {
  const held = (lockMessage?: string): InputError =>
    new InputError(
      `${file.name}: it is held by ${describeHolder(file.path, lockMessage)}. Wait for that to end.`,
    );
  const release = claim(file.path, "read");
  if (!release) return held();
  try {
    const database = await openReadOnly(file);
    const close = (): void => {
      database.close();
      release();
    };
    return { ...database, close };
  } catch (error) {
    release();
    if (isLockConflict(error)) return held(messageOf(error));
    throw error;
  }
}
