/** The value at that share of the way through the sorted values. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return new Float64Array(values).sort()[Math.floor(share * (values.length - 1))];
}

/** Each value with how often it occurs, the most frequent first. */
export function tally<T>(values: Iterable<T>): [value: T, times: number][] {
  const times = new Map<T, number>();
  for (const value of values) times.set(value, (times.get(value) ?? 0) + 1);
  return [...times].sort((a, b) => b[1] - a[1]);
}

/** The share of the items that pass; 0 when there are none. */
export function shareOf<T>(items: readonly T[], passes: (item: T) => boolean): number {
  return items.filter(passes).length / Math.max(1, items.length);
}
