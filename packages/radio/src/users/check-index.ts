/** A module's argument inside a message. */
export const shown = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);

/** Throws unless a scheme's argument is one of the whole numbers below `count`. */
export function checkIndex(value: number, count: number, what: "user" | "station" | "rank"): void {
  if (value === (value | 0) && value >= 0 && value < count) return;
  const many = `${what[0].toUpperCase()}${what.slice(1)}s`;
  throw new Error(`there is no ${what} ${shown(value)}. ${many} are numbered from 0 to ${count - 1}`);
}
