export const withMinus = (text: string): string => text.replace(/^-/, "−");

/** A value as it was set, with no rounding that would show. */
export function plain(value: number): string {
  return value === Infinity ? "∞" : withMinus(String(Number(value.toPrecision(10))));
}

/** A value with as many digits as its interval supports, or with three where it has none. */
export function estimate(value: number, ci: number | null = null, sign = ""): string {
  if (!Number.isFinite(value) || (value === 0 && !ci)) return plain(value);
  if (value !== 0 && Math.abs(value) < 1e-7)
    return withMinus(value.toExponential(1)) + (ci ? ` ± ${ci.toExponential(1)}` : "");
  const firstDigit = (of: number): number => -Math.floor(Math.log10(Math.abs(of) || 1));
  // An interval of 0.0997 is written 0.10, and not 0.100.
  const rounded = Number(ci?.toPrecision(2));
  const digits = Math.max(
    0,
    Math.min(firstDigit(value) + 3, ci ? firstDigit(rounded) + 1 : firstDigit(value) + 2, 12),
  );
  const text = (value > 0 ? sign : "") + withMinus(value.toFixed(digits));
  return ci === null ? text : `${text} ± ${ci.toFixed(digits)}`;
}

/** A SQL value as a number, or null. */
export const numberOrNull = (value: unknown): number | null =>
  value === null || value === undefined ? null : Number(value);

/** The least and the greatest. `Math.min(...values)` would overflow the stack on a large sweep. */
export function extent(values: readonly number[]): [number, number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** At most `most` of the items, evenly spaced, with the first and the last. */
export function spread<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

/** The items with the least and the greatest key, or none if there are no items. */
export function leastAndMost<T>(items: readonly T[], keyOf: (item: T) => number): T[] {
  const keys = items.map(keyOf);
  return items.length > 0 ? extent(keys).map((key) => items[keys.indexOf(key)]) : [];
}

/** A change in percent, to the first digit of its interval. */
export function percentChange(percent: number, ci: number | null, sign = ""): string {
  const uncertain = ci || Math.abs(percent) / 10;
  const digits = uncertain >= 0.95 ? 0 : uncertain >= 0.095 || uncertain < 1e-9 ? 1 : 2;
  const size = Math.abs(percent).toFixed(digits);
  const text = (Number(size) === 0 ? "" : percent < 0 ? "−" : sign) + size;
  return ci === null ? text : `${text} ± ${ci.toFixed(digits)}`;
}

/** A share in percent, to two digits. Only a share of nothing reads 0, and only the whole reads 100. */
export function sharePercent(share: number): string {
  if (share < 1e-9) return "0";
  if (share >= 0.995 && share < 1) return "99.5";
  return share < 0.0005 ? "<0.1" : (100 * share).toFixed(share < 0.0995 ? 1 : 0);
}

export const upperFirst = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** An abbreviation keeps its capitals. */
export const lowerFirst = (text: string): string =>
  text.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
