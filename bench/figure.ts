/** One measure, with a value for each round. */
export interface Figure {
  readonly what: string;
  readonly values: readonly number[];
}

export const ROUNDS: number = Number(process.env.CHROMACELL_ROUNDS ?? 3);

/** A size, times CHROMACELL_SCALE. A smaller run is quicker, and start-up counts for more of it. */
export const scaled = (size: number): number => Math.ceil(size * Number(process.env.CHROMACELL_SCALE ?? 1));

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Rounds run one after another, so that both sides of a ratio meet the same machine. */
export async function rounds<T>(measure: () => T | Promise<T>, count: number = ROUNDS): Promise<T[]> {
  const results: T[] = [];
  while (results.length < count) results.push(await measure());
  return results;
}

const shown = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 6 });

/** A Markdown table of each figure's median, and its range where it has several rounds. */
export function figureTable(figures: readonly Figure[]): string {
  const rows = figures.map(({ what, values }) => {
    const range = values.length > 1 ? `${shown(Math.min(...values))} to ${shown(Math.max(...values))}` : "";
    return `| ${what} | ${shown(median(values))} | ${range} |`;
  });
  return ["| what | figure | range |", "| --- | --- | --- |", ...rows].join("\n");
}
