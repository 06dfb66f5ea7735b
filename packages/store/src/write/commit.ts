import type { SpanEntry } from "../folder/batches.ts";
import { jsonRows } from "../sql-text.ts";
import { badResult } from "../store-error.ts";
import type { BatchResult, Span, Work } from "../types.ts";
import { isLacking, spansOfWork, withSpan } from "./spans.ts";
import { type StoredCampaign, type StoredPoint, storedPoint } from "./stored-campaign.ts";
import type { WriterThread } from "./writer-thread.ts";

const ENTRY = { point_id: "VARCHAR", scheme: "VARCHAR", from_replicate: "INTEGER", to_replicate: "INTEGER" };

/** One transaction's changes. They reach the mirror in memory only once it has committed. */
class Changes {
  readonly #stored: StoredCampaign;
  readonly #spans = new Map<StoredPoint, Map<string, readonly Span[]>>();

  constructor(stored: StoredCampaign) {
    this.#stored = stored;
  }

  /** Enters a batch in this transaction's ledger. Throws unless it has exactly the rows that its work needs. */
  enter({ work, rows }: BatchResult): SpanEntry[] {
    const entries = work.flatMap((each) => this.#enterWork(each));
    const count = (which: readonly SpanEntry[]): number =>
      which.reduce((sum, entry) => sum + entry.to_replicate - entry.from_replicate, 0);
    if (
      rows.ledger !== count(entries) ||
      (rows.summaries ?? 0) !== count(entries.filter(({ is_new }) => is_new))
    )
      throw badResult("its summaries are not those ordered");
    return entries;
  }

  apply(): void {
    for (const [point, changed] of this.#spans)
      for (const [scheme, spans] of changed) point.spans.set(scheme, spans);
  }

  #enterWork(work: Work): SpanEntry[] {
    const point = storedPoint(this.#stored, work.pointId);
    const changed = this.#spans.get(point) ?? new Map(point.spans);
    this.#spans.set(point, changed);
    const added = spansOfWork(work.from, work.to, point.point.setup.drops, this.#stored.rowDrops);
    return work.schemes.flatMap((scheme) => {
      const spans = changed.get(scheme.name);
      if (!spans || work.to > (point.stoppedAt ?? Infinity) || !isLacking(spans, work, scheme))
        throw badResult(`replicates ${work.from} to ${work.to - 1} of ${scheme.name} are not lacking`);
      changed.set(scheme.name, added.reduce(withSpan, spans));
      return added.map(({ from, to, rowDrops }) => ({
        point_id: work.pointId,
        scheme: scheme.name,
        from_replicate: from,
        to_replicate: to,
        row_drops: rowDrops,
        is_new: scheme.isNew,
        rows_from: scheme.rowsFrom,
      }));
    });
  }
}

/** A replicate that gains rows comes with a new entry for the ledger, so its old one goes. */
async function removeOutgrown(writer: WriterThread, entries: readonly SpanEntry[]): Promise<void> {
  const grown = entries.filter(({ is_new }) => !is_new);
  if (grown.length === 0) return;
  await writer.run(
    `DELETE FROM ledger l USING ${jsonRows("$1", ENTRY)} g WHERE l.point_id = g.point_id AND l.scheme = g.scheme
       AND l.replicate >= g.from_replicate AND l.replicate < g.to_replicate`,
    [JSON.stringify(grown)],
  );
}

/** Stores some batches: all of them, or on any failure none. */
export async function commit(
  writer: WriterThread,
  stored: StoredCampaign,
  batches: readonly BatchResult[],
): Promise<void> {
  if (batches.length === 0) return;
  const changes = new Changes(stored);
  const entries = batches.map((batch) => changes.enter(batch));
  await writer.transaction(async () => {
    if (!writer.file.folder) await removeOutgrown(writer, entries.flat());
    const staged = batches.map(({ tables, rows }, i) => ({ tables, rows, entries: entries[i] }));
    await writer.call("placeBatches", staged);
  });
  changes.apply();
}
