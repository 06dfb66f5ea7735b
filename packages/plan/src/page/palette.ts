export interface Paint {
  readonly fill: string;
  /** For text on the fill. */
  readonly ink: string;
}

export const INK = "#1c2430";

/** Okabe and Ito's colours, which stay apart in every common colour blindness, then some of Paul Tol's. */
const PATTERN_FILLS =
  "#56b4e9 #e69f00 #009e73 #f0e442 #cc79a7 #0072b2 #d55e00 #bbccee #882255 #999933 #ffccaa #332288".split(
    " ",
  );

/** A pale fill for a station's land and a strong one for its wedge. They tell neighbours apart, and mean nothing else. */
export const SERVER_TINTS: readonly (readonly [land: string, wedge: string])[] = [
  ["#cfe5f5", "#2f83bd"],
  ["#fbe3bd", "#d98a00"],
  ["#c9eadb", "#12956d"],
  ["#f3d6e5", "#bb5c93"],
  ["#f5f1bf", "#a59b1b"],
  ["#dcd8f3", "#6f62c4"],
  ["#f9d3c4", "#d2562a"],
  ["#c8ecee", "#1c9aa3"],
];

function paintOf(fill: string): Paint {
  const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(fill.slice(at, at + 2), 16));
  return { fill, ink: 0.299 * red + 0.587 * green + 0.114 * blue > 125 ? INK : "#ffffff" };
}

const PATTERN_PAINTS = PATTERN_FILLS.map(paintOf);

/** Past twelve patterns the colours repeat, and the numbers on the map tell them apart. */
export function patternPaint(pattern: number): Paint {
  return PATTERN_PAINTS[pattern % PATTERN_PAINTS.length];
}
