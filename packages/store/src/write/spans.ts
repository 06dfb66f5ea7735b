import type { Span } from "../types.ts";

/** How many drops of a replicate have rows; undefined if the replicate is missing. */
export function rowDropsAt(spans: readonly Span[], replicate: number): number | undefined {
  return spans.findLast(({ from, to }) => from <= replicate && replicate < to)?.rowDrops;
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

export function withReplicate(spans: readonly Span[], replicate: number, rowDrops: number): Span[] {
  const changed = spansBelow(spans, replicate);
  pushSpan(changed, { from: replicate, to: replicate + 1, rowDrops });
  for (const span of spansFrom(spans, replicate + 1)) pushSpan(changed, span);
  return changed;
}
