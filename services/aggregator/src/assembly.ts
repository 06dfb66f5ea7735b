import { type Done, decodeRows, decodeSummaries, type RowsPart, rowsTo } from "@chromacell/protocol";
import type { BatchResult, ReplicateResult, RowPart } from "@chromacell/store";
import type { Batch } from "./backlog.ts";
import { Spool } from "./spool.ts";

/** The parts of unfinished batches go to disk past this, since one replicate can give millions of rows. */
const MEMORY_BYTES = 64 * 2 ** 20;

/** What all the assemblies of a run share. */
export interface Workshop {
  readonly spoolFolder: string;
  /** Held in memory by unfinished batches. */
  bytes: number;
}

function rowPartsOf({ kind, labels }: Pick<RowsPart, "kind" | "labels">, arrow: Uint8Array): RowPart[] {
  const tables =
    kind === "rows"
      ? decodeRows(kind, arrow).map((rows) => ({ kind, rows }))
      : decodeRows(kind, arrow).map((totals) => ({ kind, totals }));
  if (tables.length !== labels.length) throw new RangeError("its labels do not match its record batches");
  return tables.map((table, i) => ({ ...labels[i], ...table }));
}

function replicatesOf({ order }: Batch, done: Done): ReplicateResult[] {
  const count = order.to - order.from;
  if (done.replicates.length !== count) throw new RangeError("its replicates are not those ordered");
  const summaries = decodeSummaries(done.summaries, count * order.schemes.length);
  return done.replicates.map(({ stats, plan }, i) => {
    const replicate = order.from + i;
    const schemes = order.schemes.map(({ name, rowsFrom }, s) => {
      const summary = summaries[i * order.schemes.length + s];
      if (summary.replicate !== replicate || summary.scheme !== name)
        throw new RangeError("its summaries are not those ordered");
      return { scheme: name, summary, rowsFrom, rowsTo: rowsTo(order, replicate) };
    });
    return { replicate, stats, plan, schemes };
  });
}

/** Collects one runner's messages for a batch. They may come twice, and in any order. */
export class Assembly {
  /** The size of its parts, in memory or not. */
  bytes = 0;
  private readonly parts = new Map<number, () => RowPart[]>();
  private readonly spool: Spool;
  private inWorkshop = 0;
  private last?: { readonly parts: number; readonly replicates: ReplicateResult[] };

  constructor(
    private readonly batch: Batch,
    private readonly workshop: Workshop,
  ) {
    this.spool = new Spool(workshop.spoolFolder);
  }

  /** Returns the batch once it is whole. Throws if the message is malformed. */
  add(message: RowsPart | Done): BatchResult | undefined {
    if (message.kind === "done")
      this.last = { parts: message.parts, replicates: replicatesOf(this.batch, message) };
    else if (!this.parts.has(message.part)) this.parts.set(message.part, this.keep(message));
    if (!this.last || this.parts.size < this.last.parts) return undefined;

    const readers = Array.from({ length: this.last.parts }, (_, part) => this.parts.get(part));
    if (readers.includes(undefined)) throw new RangeError("its parts are misnumbered");
    this.leaveWorkshop();
    const rows = {
      *[Symbol.iterator](): Generator<RowPart> {
        for (const read of readers) yield* read?.() ?? [];
      },
    };
    return { pointId: this.batch.point.id, replicates: this.last.replicates, rows };
  }

  discard(): void {
    this.leaveWorkshop();
    this.spool.close();
  }

  private keep({ kind, labels, arrow }: RowsPart): () => RowPart[] {
    const decoded = rowPartsOf({ kind, labels }, arrow);
    this.bytes += arrow.length;
    if (this.workshop.bytes + arrow.length > MEMORY_BYTES)
      return reader({ kind, labels }, this.spool.put(arrow));
    this.workshop.bytes += arrow.length;
    this.inWorkshop += arrow.length;
    return () => decoded;
  }

  private leaveWorkshop(): void {
    this.workshop.bytes -= this.inWorkshop;
    this.inWorkshop = 0;
  }
}

/** Apart from `keep`, whose closures would hold on to the bytes that were spooled. */
function reader(part: Pick<RowsPart, "kind" | "labels">, read: () => Uint8Array): () => RowPart[] {
  return () => rowPartsOf(part, read());
}
