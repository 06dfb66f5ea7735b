import type { Figure } from "../types.ts";
import { drawCurves } from "./draw-curves.ts";
import type { Scale } from "./scales.ts";
import { legendItem, type Series } from "./series.ts";
import { INK } from "./svg.ts";

export interface Datum {
  readonly series: string;
  readonly x: number;
  readonly y: number;
  /** Half its 95% interval. */
  readonly ci: number | null;
}

export interface Chart {
  readonly x: Scale;
  readonly y: Scale;
  readonly series: readonly Series[];
  /** False where the x axis has no order: markers then stand side by side, with bars for their intervals. */
  readonly joined: boolean;
  /** What the values are relative to. It is drawn as a rule at 0. */
  readonly baseline?: string;
  readonly facets: readonly { readonly title: readonly string[]; readonly data: readonly Datum[] }[];
}

/** The legend and panels of a chart. Its panels share their scales, and one with nothing to show is left out. */
export function chart(given: Chart): Pick<Figure, "legend" | "panels"> {
  const floor = given.y.domain?.[0] ?? Number.MIN_VALUE;
  const isShown = ({ x, y }: Datum): boolean =>
    Number.isFinite(x) && Number.isFinite(y) && (!given.y.log || y >= floor);
  const facets = given.facets
    .map(({ title, data }) => ({ title, data: data.filter(isShown).sort((a, b) => a.x - b.x) }))
    .filter(({ data }) => data.length > 0);
  const series = given.series.filter(({ name }) =>
    facets.some(({ data }) => data.some((d) => d.series === name)),
  );
  const shown = { ...given, facets, series };
  const swatch = `<path d="M0,0h16" stroke="${INK}" stroke-width="0.8"/>`;
  const rule =
    given.baseline === undefined ? [] : [{ label: `baseline: ${given.baseline}`, swatch, width: 16 }];
  return {
    legend: [...series.map((one) => legendItem(one, given.joined)), ...rule],
    panels: facets.map(({ title, data }) => ({
      title,
      draw: (width, tallest) => drawCurves(shown, data, width, tallest),
    })),
  };
}
