/** A whole number with thousands marked. It avoids `toLocaleString`, whose first call costs tens of milliseconds. */
export function count(value: number): string {
  if (value >= 1e18) return value.toExponential(1);
  return Math.round(value)
    .toString()
    .replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A count with its noun, as in "1 row" or "1,200 rows". */
export function plural(value: number, noun: string, nouns = `${noun}s`): string {
  return `${count(value)} ${Math.round(value) === 1 ? noun : nouns}`;
}

/** A time in the unit that suits it, from seconds to days. */
export function duration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${(seconds / 3600).toFixed(1)} h` : `${count(seconds / 86_400)} days`;
}

/** A size in decimal MB, GB or TB. */
export function size(bytes: number): string {
  const power = Math.min(4, Math.max(2, Math.floor(Math.log10(bytes) / 3)));
  const amount = bytes / 1000 ** power;
  return `${amount < 10 ? amount.toFixed(1) : count(amount)} ${["MB", "GB", "TB"][power - 2]}`;
}

/** A share from 0 to 1 as a percentage, to two significant digits. */
export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`;
}
