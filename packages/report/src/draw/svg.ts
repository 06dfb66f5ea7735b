import { escapeHtml, printable } from "@chromacell/text";

export const INK = "#1a1a1a";
export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/** 8 pt, or 7 pt in a panel that has half a column. */
export const fontSize = (width: number): number => (width < 220 ? 9.4 : 10.7);

/** An estimate, as there is no browser to measure with. */
export const textWidth = (text: string, size: number): number => 0.52 * size * text.length;

export const round = (length: number): number => Math.round(length * 10) / 10;

export function textAt(x: number, y: number, text: string, attributes = ""): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${escapeHtml(printable(text))}</text>`;
}

export function moved(x: number, y: number, markup: string): string {
  return `<g transform="translate(${round(x)},${round(y)})">${markup}</g>`;
}

export function shortened(text: string, width: number, size: number): string {
  const most = Math.max(4, Math.floor(width / textWidth("n", size)));
  return text.length <= most ? text : `…${[...text].slice(1 - most).join("")}`;
}

/** Splits items into lines of at most `width`, with at least one item on each. */
export function flow<T>(items: readonly T[], widthOf: (item: T) => number, width: number): T[][] {
  const lines: T[][] = [];
  let used = Infinity;
  for (const item of items) {
    if (used + widthOf(item) > width) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(item);
    used += widthOf(item);
  }
  return lines;
}
