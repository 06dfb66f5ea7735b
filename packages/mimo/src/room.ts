import type { Arena, Column } from "@chromacell/kernel";

/** A few milliseconds. */
const STEP_WORK = 4_000_000;

/** The column if it has this length, and otherwise a new one. The arena frees nothing, so it grows by a half at least. */
export function withRoom<T extends Column>(arena: Arena, column: T, length: number): T {
  if (column.length >= length) return column;
  const type = column.constructor as Parameters<typeof arena.column<T>>[0];
  return arena.column(type, Math.max(length, Math.ceil(1.5 * column.length)));
}

/** How many items go in one step, if each is this much work. */
export function perStep(work: number): number {
  return Math.ceil(STEP_WORK / work);
}
