import { extent } from "../numbers.ts";
import { linesAt, round, textWidth, wordsOf, wrapped } from "./svg.ts";

/** The whole names along an axis of categories. */
export interface CategoryLabels {
  /** The pixels that they take below the axis. */
  readonly height: number;
  /** The label with this index, under the tick at `x` on an axis at `y`. */
  draw(index: number, x: number, y: number): string;
}

const SLANT = 30;
const GAP = 5;
/** The length at which upright names wrap, if there is room for their lines. */
const UPRIGHT_LENGTH = 90;

const most = (values: readonly number[]): number => extent([0, ...values])[1];

/** Wraps a name into at most `count` lines, which are as short as that allows. */
function inLines(name: string, count: number, size: number): string[] {
  for (let length = UPRIGHT_LENGTH; ; length *= 1.1) {
    const lines = wrapped(name, length, size);
    if (lines.length <= count) return lines;
  }
}

/**
 * Names lie level and wrap if their words fit the `slot` that each has. Otherwise they slant, or stand upright if they
 * would slant past the panel's edge, which is `margin` to the left of the first slot.
 */
export function categoryLabels(
  names: readonly string[],
  slot: number,
  margin: number,
  size: number,
): CategoryLabels {
  const widthOf = (text: string): number => textWidth(text.trim(), size);
  const pitch = size + 1;
  const placed = (x: number, y: number, angle: number, anchor: string, text: string): string =>
    `<g transform="translate(${round(x)},${round(y + GAP)}) rotate(${-angle})" text-anchor="${anchor}">${text}</g>`;
  if (most(names.flatMap(wordsOf).map(widthOf)) <= slot - 3) {
    const lines = names.map((name) => wrapped(name, slot - 3, size));
    return {
      height: pitch * most(lines.map(({ length }) => length)),
      draw: (i, x, y) => placed(x, y, 0, "middle", linesAt(0, 0.8 * size, lines[i], pitch)),
    };
  }
  const [sin, cos] = [Math.sin, Math.cos].map((of) => of((SLANT * Math.PI) / 180));
  if (slot * sin >= size && names.every((name, i) => widthOf(name) * cos <= margin + (i + 0.5) * slot))
    return {
      height: size + sin * most(names.map(widthOf)),
      draw: (i, x, y) => placed(x, y, SLANT, "end", linesAt(0, 0.6 * size, [names[i]], pitch)),
    };
  const lines = names.map((name) => inLines(name, Math.max(1, Math.floor((slot - 2) / pitch)), size));
  return {
    // A tenth is spare, for a wider font than Helvetica.
    height: 1.1 * most(lines.flat().map(widthOf)),
    draw: (i, x, y) =>
      placed(x, y, 90, "end", linesAt(0, 0.34 * size - ((lines[i].length - 1) * pitch) / 2, lines[i], pitch)),
  };
}
