import { escapeHtml, printable } from "@chromacell/text";

export const INK = "#1a1a1a";
export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/** The font size in pixels: 8 pt, or 7 pt in a panel that has half a column. */
export const fontSize = (width: number): number => (width < 220 ? 9.4 : 10.7);

const ems = (letter: string): number =>
  /[ijlftrI .,:;'()/|-]/.test(letter)
    ? 0.29
    : /[mwMW%\u2e80-\uffff]/.test(letter)
      ? 0.9
      : /[A-Z]/.test(letter)
        ? 0.69
        : 0.555;

/** Estimates a text's width in pixels from Helvetica's letters, as there is no browser to measure with. */
export const textWidth = (text: string, size: number): number =>
  size * [...text].reduce((sum, letter) => sum + ems(letter), 0);

/** Rounds to a tenth, which keeps the markup short. */
export const round = (length: number): number => Math.round(length * 10) / 10;

export function textAt(x: number, y: number, text: string, attributes = ""): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${escapeHtml(printable(text))}</text>`;
}

export function moved(x: number, y: number, markup: string): string {
  return `<g transform="translate(${round(x)},${round(y)})">${markup}</g>`;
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

/** Text as lines of at most `width`. It breaks after spaces, hyphens and underscores, and inside a word only if that is too wide. */
export function wrapped(text: string, width: number, size: number): string[] {
  const widthOf = (piece: string): number => textWidth(piece, size);
  // A line may overhang by the space at its end.
  const room = width + widthOf(" ");
  const pieces = wordsOf(text).flatMap((word) => (widthOf(word.trimEnd()) > width ? [...word] : word));
  return flow(pieces, widthOf, room).map((line) => line.join("").trim());
}

export const wordsOf = (text: string): string[] => printable(text).split(/(?<=[ _-])/);

/** Lines of text, of which the first stands on `y`. */
export const linesAt = (x: number, y: number, lines: readonly string[], pitch: number): string =>
  lines.map((line, i) => textAt(x, y + i * pitch, line)).join("");
