// A part never changes. A batch that loses or renames some rows is written anew under another number, so a kill at any
// moment leaves either the old parts or the new ones in the catalogue.
import type { Transact } from "../types.ts";
import { DISCARDED, type Discarded } from "../write/discard.ts";
import type { Renamed } from "../write/rename-rows.ts";
import { type Batch, readBatches, type SpanEntry } from "./batches.ts";
import { checkParts } from "./check-parts.ts";
import type { FolderWriter } from "./folder-writer.ts";
import { type Kept, partsToRead, rewriteBatch } from "./rewrite-batch.ts";

/** SQL that is true if the span `later` adds rows to replicates of the span `base`. */
export const ADDS_ROWS = `later.point_id = base.point_id AND later.scheme = base.scheme
  AND NOT later.is_new AND later.row_drops > base.row_drops
  AND later.from_replicate < base.to_replicate AND base.from_replicate < later.to_replicate`;

type Key = Pick<SpanEntry, "point_id" | "scheme">;

export const keyOf = ({ point_id, scheme }: Key): string => `${point_id} ${scheme}`;

/** A span with its figures alone. One that only added rows has nothing left. */
export const withoutRows = <T extends SpanEntry>(span: T): T[] =>
  span.is_new ? [{ ...span, row_drops: 0 }] : [];

interface Edit {
  readonly batch: Batch;
  readonly kept: readonly Kept[];
}

/** Applies `change` to the spans of the batches that `sql` finds. Throws if a part that must be read is damaged. */
async function planEdits(
  { connection, name, folder }: FolderWriter,
  sql: string,
  what: readonly Key[],
  change: (span: SpanEntry) => Kept[],
): Promise<Edit[]> {
  const found = await connection.runAndReadAll(sql, [JSON.stringify(what)]);
  const batches = await readBatches(
    connection,
    found.getRows().map(([batch]) => Number(batch)),
  );
  const edits = batches.map((batch) => ({ batch, kept: batch.spans.flatMap(change) }));
  await checkParts(
    name,
    folder,
    edits.flatMap(({ batch, kept }) => partsToRead(batch, kept)),
    "thorough",
  );
  return edits;
}

async function apply(writer: FolderWriter, { batch, kept }: Edit): Promise<void> {
  await rewriteBatch(writer, batch, kept);
  await writer.delete(batch.batch);
}

/**
 * Deletes results from a folder. Each batch has a transaction of its own, so a full disk needs room for one batch only.
 * A batch goes before those to which it adds rows, so the folder is sound after each.
 */
export async function discardParts(
  writer: FolderWriter,
  transact: Transact,
  what: readonly Discarded[],
  rowsOnly: boolean,
): Promise<void> {
  const starts = new Map(what.map((each) => [keyOf(each), each.start]));
  const change = (span: SpanEntry): Kept[] => {
    const start = Math.max(span.from_replicate, starts.get(keyOf(span)) ?? Infinity);
    const below = { ...span, to_replicate: Math.min(span.to_replicate, start) };
    return [below, ...(rowsOnly ? withoutRows({ ...span, from_replicate: start }) : [])].filter(
      (each) => each.from_replicate < each.to_replicate,
    );
  };
  const next = `
    WITH hit AS (FROM batch_spans JOIN ${DISCARDED} USING (point_id, scheme) WHERE to_replicate > start ${rowsOnly ? "AND row_drops > 0" : ""})
    SELECT batch FROM parts SEMI JOIN hit USING (batch)
    WHERE batch NOT IN (SELECT base.batch FROM hit base JOIN hit later ON ${ADDS_ROWS})
    GROUP BY batch ORDER BY sum(bytes)`;
  for (;;) {
    const edits = await planEdits(writer, next, what, change);
    if (edits.length === 0) return;
    edits.sort((a, b) => Math.sign(a.kept.length) - Math.sign(b.kept.length));
    for (const edit of edits) await transact(() => apply(writer, edit));
  }
}

/** Renames results in a folder, within a transaction. */
export async function renameParts(writer: FolderWriter, what: readonly Renamed[]): Promise<void> {
  const names = new Map(what.map((each) => [keyOf(each), each.name]));
  const found = `SELECT DISTINCT batch FROM batch_spans SEMI JOIN ${DISCARDED} USING (point_id, scheme)`;
  const edits = await planEdits(writer, found, what, (span) => [{ ...span, name: names.get(keyOf(span)) }]);
  for (const edit of edits) await apply(writer, edit);
}
