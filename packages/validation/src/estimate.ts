/** A measured value with its standard error. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
  /** The independent replicates behind it. */
  readonly replicates: number;
}

export const total = (values: ArrayLike<number>): number => Array.from(values).reduce((a, b) => a + b, 0);

/** Σ top / Σ bottom over independent replicates, by the ratio estimator. */
export function ratio<T>(
  items: readonly T[],
  top: (item: T) => number,
  bottom: (item: T) => number,
): Estimate {
  const replicates = items.length;
  const weight = total(items.map(bottom));
  const value = total(items.map(top)) / weight;
  const squares = total(items.map((item) => (top(item) - value * bottom(item)) ** 2));
  return { value, error: Math.sqrt((squares * replicates) / (replicates - 1)) / weight, replicates };
}

export function mean<T>(items: readonly T[], of: (item: T) => number): Estimate {
  return ratio(items, of, () => 1);
}

/** Half the width of a 95% interval. Student's t is by its series in 1/ν: within 0.1% from 12 replicates up. */
export function halfWidth({ error, replicates }: Estimate): number {
  const freedom = replicates - 1;
  return error * (1.95996 + 2.3723 / freedom + 2.8225 / freedom ** 2);
}
