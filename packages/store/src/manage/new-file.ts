import { InputError, messageOf } from "@chromacell/text";
import { isVacant, publishDraft, withDraft } from "../file/drafts.ts";
import { locate, realPath } from "../file/locate.ts";
import { createEmpty, takeLease } from "../file/open-writable.ts";
import { withEnoughMemory } from "../read/ask-file.ts";
import { collectRows } from "../read/collect-rows.ts";
import { openReadSession } from "../read/open-read-session.ts";
import { streamRows } from "../read/stream-rows.ts";
import { quoteText } from "../sql-text.ts";
import { StoreError } from "../store-error.ts";
import type { Row } from "../types.ts";

/** The name under which SQL on a source reaches the file that is being built. */
export const TARGET = "chromacell_target";

/** Runs a statement on a source's tables and views, and on those of TARGET. */
export type Execute = (sql: string) => Promise<Row[]>;

/** Opens some results with a draft attached for writing. They stay locked against runs until `use` has ended. */
export async function withSource<T>(
  name: string,
  draft: string,
  use: (execute: Execute) => Promise<T>,
): Promise<T> {
  const session = await openReadSession(locate(name));
  if (session instanceof Error) throw session;
  try {
    const connection = await session.connect();
    await connection.run(`ATTACH ${quoteText(draft)} AS ${TARGET} (READ_WRITE)`);
    const execute: Execute = async (sql) => {
      await session.chooseParts(connection, sql);
      return withEnoughMemory(connection, () => collectRows(streamRows(connection, sql, [])));
    };
    const value = await use(execute);
    await connection.run(`CHECKPOINT ${TARGET}; DETACH ${TARGET}`);
    return value;
  } finally {
    session.close();
  }
}

/** Builds a new result file, which appears only once it is whole. It never replaces a file. */
export async function buildNewFile<T>(out: string, fill: (draft: string) => Promise<T>): Promise<T> {
  const path = realPath(out);
  const taken = new InputError(`${out}: it exists already, and was left untouched. Name a new file.`);
  if (!isVacant(path)) throw taken;
  const lease = await takeLease({ name: out, path });
  try {
    if (!isVacant(path)) throw taken;
    await lease.takeOver();
    return await withDraft(path, async (draft) => {
      await createEmpty(draft);
      const filled = await fill(draft);
      lease.check();
      if (!publishDraft(draft, path)) throw taken;
      return filled;
    });
  } catch (error) {
    if (error instanceof InputError || error instanceof StoreError) throw error;
    throw new Error(`${out}: could not be written (${messageOf(error).split("\n")[0]}).`);
  } finally {
    lease.release();
  }
}
