import type { Target } from "../types.ts";

/** What the script needs of one figure. */
export interface FigureData {
  /** The name of its downloads, less the extension. */
  readonly name: string;
  readonly svg: string;
  readonly csv: string;
  /** For each panel, the places that show a tip on hover. */
  readonly targets: readonly (readonly Target[])[];
}

/** What the page hands to its script, as JSON that is compressed with gzip and written in base 64. */
export interface PageData {
  /** A figure's element has its index here as `data-figure`. */
  readonly figures: readonly FigureData[];
  /** Pieces of HTML. Points that share a map share its piece. */
  readonly pieces: readonly string[];
  /** For each picker in the page, and each of its points, the pieces that show it. */
  readonly closeUps: readonly (readonly (readonly number[])[])[];
}
