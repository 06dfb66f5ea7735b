import type { Row } from "@chromacell/store";

const ABSENT = "-";

/** A figure and its interval, to the decimals that give the interval two digits. One replicate has no interval. */
export function formatEstimate(value: number, interval: number | undefined): string {
  if (!interval) return value.toFixed(decimalsFor(value / 10 || 1));
  const decimals = decimalsFor(interval);
  return `${value.toFixed(decimals)} ± ${interval.toFixed(decimals)}`;
}

function decimalsFor(interval: number): number {
  return Math.max(0, Math.min(6, 1 - Math.floor(Math.log10(Math.abs(interval)))));
}

function read(
  row: Row | undefined,
  column: string,
): [value: number, interval: number | undefined] | undefined {
  const [value, interval] = [row?.[column], row?.[`${column}_ci`]];
  if (typeof value !== "number" || !Number.isFinite(value)) return undefined;
  return [value, typeof interval === "number" && Number.isFinite(interval) ? interval : undefined];
}

/** A view's column and its `_ci`. */
export function estimateCell(row: Row | undefined, column: string, scale = 1): string {
  const [value, interval] = read(row, column) ?? [];
  return value === undefined ? ABSENT : formatEstimate(scale * value, interval && scale * interval);
}

/** A row of `gains`, in percent. */
export function gainCell(row: Row | undefined): string {
  const [ratio, interval] = read(row, "ratio") ?? [];
  if (ratio === undefined) return ABSENT;
  const percent = `${ratio < 1 ? "" : "+"}${(100 * (ratio - 1)).toFixed(1)}`;
  return interval === undefined ? percent : `${percent} ± ${(100 * interval).toFixed(1)}`;
}
