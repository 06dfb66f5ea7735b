import type { Scale } from "./scales.ts";
import type { Series } from "./series.ts";

export interface Datum {
  readonly series: string;
  readonly x: number;
  readonly y: number;
  /** Half the 95% interval of y. */
  readonly ci: number | null;
  /** Half the 95% interval of x. It is for a percentile, whose y is exact. */
  readonly xCi?: number | null;
  /** The least and the greatest x of a band that is no interval, such as the spread of several sources. */
  readonly xRange?: readonly [number, number];
  /** It is written above the frame, at its x. */
  readonly mark?: string;
}

export interface Chart {
  readonly x: Scale;
  readonly y: Scale;
  readonly series: readonly Series[];
  /** False where the x axis has no order: markers then stand side by side, with bars for their intervals. */
  readonly joined: boolean;
  /** What the values are relative to. It is drawn as a rule at 0. */
  readonly baseline?: string;
  /** What the marks of its data are. Without it, none are drawn. */
  readonly marksTitle?: string;
  readonly facets: readonly { readonly title: readonly string[]; readonly data: readonly Datum[] }[];
}
