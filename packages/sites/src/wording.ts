import { count, printable } from "@chromacell/text";

/** A file's own text inside a message. */
export function quote(text: string): string {
  return `"${printable(text.length > 60 ? `${text.slice(0, 57)}...` : text)}"`;
}

/** The first few items, and how many are left out. */
export function shortList(items: readonly (string | number)[], most = 5): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${count(items.length - most)} more` : shown;
}

/** "line 3", or "lines 3, 4". */
export function lineList(unit: string, lines: readonly number[]): string {
  return `${unit}${lines.length === 1 ? "" : "s"} ${shortList(lines)}`;
}

export function lengthText(metres: number): string {
  const [value, unit] = metres < 1000 ? [metres, "m"] : [metres / 1000, "km"];
  return `${value.toLocaleString("en-US", { maximumSignificantDigits: 3 })} ${unit}`;
}

export function percent(share: number): string {
  if (share < 1e-5) return "under 0.001%";
  return `${(100 * share).toLocaleString("en-US", { maximumSignificantDigits: 2 })}%`;
}
