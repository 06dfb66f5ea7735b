import type { Span } from "../types.ts";

/** True if some replicates lack just what a batch has: everything, or their rows from `rowsFrom` on. */
export function isLacking(
  spans: readonly Span[],
  { from, to }: Pick<Span, "from" | "to">,
  { isNew, rowsFrom }: { readonly isNew: boolean; readonly rowsFrom: number },
): boolean {
  const overlapping = spans.filter((span) => span.from < to && from < span.to);
  if (isNew) return overlapping.length === 0 && rowsFrom === 0;
  return overlapping.some((span) => span.from <= from && to <= span.to && span.rowDrops === rowsFrom);
}

export function spansBelow(spans: readonly Span[], end: number): Span[] {
  return spans.filter(({ from }) => from < end).map((span) => (span.to > end ? { ...span, to: end } : span));
}

function spansFrom(spans: readonly Span[], start: number): Span[] {
  return spans
    .filter(({ to }) => to > start)
    .map((span) => (span.from < start ? { ...span, from: start } : span));
}

/** Adds a span after the others, joined to the last if it continues it. */
export function pushSpan(spans: Span[], next: Span): void {
  const last = spans.at(-1);
  if (last?.to === next.from && last.rowDrops === next.rowDrops)
    spans[spans.length - 1] = { ...last, to: next.to };
  else spans.push(next);
}

/** The spans with one more, which replaces whatever it overlaps. */
export function withSpan(spans: readonly Span[], span: Span): Span[] {
  const changed = spansBelow(spans, span.from);
  pushSpan(changed, span);
  for (const later of spansFrom(spans, span.to)) pushSpan(changed, later);
  return changed;
}

/** The spans of replicates `from` up to `to`, when the first `rowDrops` drops of their point keep rows. */
export function spansOfWork(from: number, to: number, drops: number, rowDrops: number): Span[] {
  const within = (replicate: number): number => Math.max(from, Math.min(to, replicate));
  const [full, partial] = [within(Math.floor(rowDrops / drops)), within(Math.ceil(rowDrops / drops))];
  return [
    { from, to: full, rowDrops: drops },
    { from: full, to: partial, rowDrops: rowDrops % drops },
    { from: partial, to, rowDrops: 0 },
  ].filter((span) => span.from < span.to);
}
