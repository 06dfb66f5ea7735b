import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "@chromacell/text";
import { isVacant, publishDraft, removeDeadDrafts, withDraft } from "../file/drafts.ts";
import { locate, realPath } from "../file/locate.ts";
import { createEmpty } from "../file/open-writable.ts";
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
  use: (execute: Execute, detach: () => Promise<unknown>) => Promise<T>,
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
    return await use(execute, () => connection.run(`CHECKPOINT ${TARGET}; DETACH ${TARGET}`));
  } finally {
    session.close();
  }
}

/** Lets `fill` fill an empty result file beside `path`, under a draft's name. */
export async function withEmptyDraft<T>(
  name: string,
  path: string,
  fill: (draft: string) => Promise<T>,
): Promise<T> {
  try {
    mkdirSync(dirname(path), { recursive: true });
    removeDeadDrafts(path);
    return await withDraft(path, async (draft) => {
      await createEmpty(draft);
      return fill(draft);
    });
  } catch (error) {
    if (error instanceof InputError || error instanceof StoreError) throw error;
    throw new Error(`${name}: could not be written (${messageOf(error).split("\n")[0]}).`);
  }
}

/** Builds a new result file, which appears only once it is whole. It never replaces a file. */
export async function buildNewFile<T>(out: string, fill: (draft: string) => Promise<T>): Promise<T> {
  const path = realPath(out);
  const taken = new InputError(`${out}: it exists already, and was left untouched. Name a new file.`);
  if (!isVacant(path)) throw taken;
  return withEmptyDraft(out, path, async (draft) => {
    const filled = await fill(draft);
    if (!publishDraft(draft, path)) throw taken;
    return filled;
  });
}
