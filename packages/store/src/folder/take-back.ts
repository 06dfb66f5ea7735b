import { USER_TABLES } from "@chromacell/tables";
import { jsonRows } from "../sql-text.ts";
import type { Span } from "../types.ts";
import { ownName, retiredName, type SchemeCode, storedCodes } from "../write/scheme-code.ts";
import { isLacking, withSpan } from "../write/spans.ts";
import { type Batch, type Part, readObjects, type SpanEntry } from "./batches.ts";
import { checkPart } from "./check-parts.ts";
import { keyOf, withoutRows } from "./edit-batches.ts";
import type { FolderWriter } from "./folder-writer.ts";
import { rewriteBatch } from "./rewrite-batch.ts";

type Spans = Batch["spans"];

/** Spans with the names that their schemes' code has in the catalogue. */
type Named = readonly (Spans[number] & { readonly name: string })[];

const renamed = (spans: Named): Spans => spans.map((span) => ({ ...span, scheme: span.name }));

/** What the catalogue lists, for telling whether a batch would add to it and double nothing. */
class Holdings {
  private readonly spans = new Map<string, readonly Span[]>();

  constructor(
    listed: readonly SpanEntry[],
    private readonly codes: SchemeCode[],
  ) {
    for (const span of listed) this.enter(span);
  }

  /** Enters a batch's spans and gives them, if all are lacking. */
  admit(spans: Spans): Named | undefined {
    const named = spans.map((span) => ({ ...span, name: this.nameOf(span) }));
    const fits = (span: SpanEntry): boolean =>
      isLacking(
        this.spans.get(keyOf(span)) ?? [],
        { from: span.from_replicate, to: span.to_replicate },
        { isNew: span.is_new, rowsFrom: span.is_new ? 0 : (span.rows_from ?? -1) },
      );
    if (spans.length === 0 || !renamed(named).every(fits)) return undefined;
    for (const span of renamed(named)) {
      this.enter(span);
      if (!this.codes.some(({ scheme }) => scheme === span.scheme)) this.codes.push(span);
    }
    return named;
  }

  /** The catalogue may be from before or after an edit of a module, and so name the same code differently. */
  private nameOf(code: SchemeCode): string {
    const same = this.codes.find(
      (each) => each.code_hash === code.code_hash && ownName(each) === ownName(code),
    );
    return (
      same?.scheme ??
      (this.codes.some(({ scheme }) => scheme === code.scheme) ? retiredName(code) : code.scheme)
    );
  }

  private enter(span: SpanEntry): void {
    const added = { from: span.from_replicate, to: span.to_replicate, rowDrops: span.row_drops };
    this.spans.set(keyOf(span), withSpan(this.spans.get(keyOf(span)) ?? [], added));
  }
}

async function noteCodes({ connection }: FolderWriter, spans: Spans): Promise<void> {
  const codes = jsonRows("$1", { point_id: "VARCHAR", scheme: "VARCHAR", code_hash: "VARCHAR" });
  for (const sql of [
    `DELETE FROM scheme_modules m USING ${codes} c WHERE m.point_id = c.point_id AND m.scheme = c.scheme`,
    `INSERT INTO scheme_modules BY NAME SELECT DISTINCT * FROM ${codes} WHERE code_hash IS NOT NULL`,
  ])
    await connection.run(sql, [JSON.stringify(spans)]);
}

/** The batch with those of its parts that are sound, and whether all are, or all but its per-user rows. */
async function inspect(
  folder: string,
  batch: Batch,
): Promise<Batch & { isWhole: boolean; hasFigures: boolean }> {
  const [parts, lost]: Part[][] = [[], []];
  for (const part of batch.parts) {
    const finding = await checkPart(folder, part, "thorough");
    if ("fault" in finding) lost.push(part);
    else parts.push({ ...part, modified_ms: finding.modifiedMs });
  }
  const hasFigures = lost.every(({ table_name }) => table_name in USER_TABLES);
  return { ...batch, parts, isWhole: lost.length === 0, hasFigures };
}

/**
 * Lists again those of some batches that are sound and that the catalogue lacks, within a transaction.
 * Of one whose per-user rows are damaged or no longer fit, it keeps the figures. Gives how many came back whole.
 */
export async function takeBack(writer: FolderWriter, candidates: readonly Batch[]): Promise<number> {
  if (candidates.length === 0) return 0;
  const { connection, folder } = writer;
  const holdings = new Holdings(
    await readObjects(connection, "FROM batch_spans ORDER BY if(is_new, -1, row_drops), from_replicate"),
    await readObjects(connection, `SELECT DISTINCT scheme, code_hash FROM ${storedCodes("batch_spans")}`),
  );
  const left = new Set<Awaited<ReturnType<typeof inspect>>>();
  for (const batch of candidates) left.add(await inspect(folder, batch));
  const whole: Batch[] = [];
  const admitted: Named[] = [];
  const rewrites: [Batch, Named][] = [];
  // A batch that adds rows fits only once its base is back, so this goes on for as long as any is admitted.
  for (let before = -1; admitted.length > before; ) {
    before = admitted.length;
    for (const batch of left) {
      const spans = batch.isWhole && holdings.admit(batch.spans);
      if (!spans) continue;
      left.delete(batch);
      admitted.push(spans);
      if (spans.every(({ scheme, name }) => scheme === name)) whole.push(batch);
      else rewrites.push([batch, spans]);
    }
  }
  const taken = admitted.length;
  for (const batch of left) {
    const figures = batch.hasFigures && holdings.admit(batch.spans.flatMap(withoutRows));
    if (!figures) continue;
    admitted.push(figures);
    rewrites.push([batch, figures]);
  }
  await noteCodes(writer, renamed(admitted.flat()));
  await writer.list(whole);
  for (const [batch, spans] of rewrites) await rewriteBatch(writer, batch, spans);
  return taken;
}
