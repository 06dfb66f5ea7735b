import type { CellGains } from "../src/gains/types.ts";

/** A number with its sign, but for 0. */
export function signed(value: number, digits = 0): string {
  const size = Math.abs(value).toFixed(digits);
  return Number(size) === 0 ? size : `${value < 0 ? "−" : "+"}${size}`;
}

const interval = (ci: number | null): string => (ci === null ? "" : ` ± ${(100 * ci).toFixed(1)}`);

/** A gain is clear if its interval leaves out no change. One with no interval never is. */
export const clearGain = ({ gain: { ratio, ci } }: CellGains): number | undefined =>
  ratio !== null && ci !== null && Math.abs(ratio - 1) > ci ? 100 * (ratio - 1) : undefined;

export const NOT_SIMULATED = "not simulated";

export const loadText = (cell?: CellGains): string =>
  cell ? `${(100 * cell.utilization).toFixed(1)}%${interval(cell.utilizationCi)}` : NOT_SIMULATED;

export function gainText(cell?: CellGains): string {
  if (!cell) return NOT_SIMULATED;
  const { ratio, ci } = cell.gain;
  if (ratio === null) return "not known";
  return `${signed(100 * (ratio - 1), 1)}%${interval(ci)}${clearGain(cell) === undefined ? ", not clear" : ""}`;
}
