import { printable } from "@chromacell/text";
import * as Plot from "@observablehq/plot";
import { estimate, extent, plain, spread } from "../numbers.ts";
import type { Drawing, Target } from "../types.ts";
import { axisLabels, frameMarks } from "./axes.ts";
import type { Chart, Datum } from "./chart.ts";
import { renderPlot } from "./render-plot.ts";
import { fitted, labelOf, type Ticked, ticked } from "./scales.ts";
import { LINE_WIDTH, markerAt, type Series } from "./series.ts";
import { fontSize, round, shortened, textWidth } from "./svg.ts";

/** Per curve; more would be less than a pixel apart. */
const MOST_POINTS = 500;
const MOST_MARKERS = 14;

interface Placed extends Datum {
  /** Its x, moved aside from the other series' where markers stand side by side. */
  readonly at: number;
  readonly low: number;
  readonly high: number;
}

function verticalAxis({ y, facets, reference }: Chart, steps: number): Ticked {
  const data = facets.flatMap((facet) => facet.data);
  const [least] = extent(data.map((datum) => datum.y));
  // An interval may reach below zero, where a rate or a share cannot.
  const floor = y.log ? least / 2 : reference === undefined && least >= 0 ? 0 : -Infinity;
  const ends = data.flatMap((datum) => [
    Math.max(floor, datum.y - (datum.ci ?? 0)),
    datum.y + (datum.ci ?? 0),
  ]);
  return ticked(y, reference === undefined ? ends : [...ends, reference], steps);
}

function place(
  chart: Chart,
  data: readonly Datum[],
  series: Series,
  [bottom, top]: Ticked["domain"],
): Placed[] {
  const total = chart.series.length;
  const isShared = !chart.joined && data.some((d) => d.series !== data[0].series && d.x === data[0].x);
  const aside = isShared ? (chart.series.indexOf(series) - (total - 1) / 2) * Math.min(0.14, 0.7 / total) : 0;
  const own = data.filter((datum) => datum.series === series.name);
  return spread(own, MOST_POINTS).map((datum) => ({
    ...datum,
    at: datum.x + aside,
    low: Math.max(bottom, datum.y - (datum.ci ?? 0)),
    high: Math.min(top, datum.y + (datum.ci ?? 0)),
  }));
}

function curveMarks({ color, dash }: Series, points: readonly Placed[], joined: boolean): Plot.Markish[] {
  const interval = { x: "at", y1: "low", y2: "high" };
  if (joined && dash && points.length > 1)
    return [
      points.some(({ ci }) => ci)
        ? Plot.areaY(points, { ...interval, fill: color, fillOpacity: 0.18 })
        : null,
      Plot.line(points, {
        x: "at",
        y: "y",
        stroke: color,
        strokeWidth: LINE_WIDTH,
        strokeDasharray: dash,
        strokeLinecap: "butt",
      }),
    ];
  return [Plot.ruleX(points, { ...interval, stroke: color })];
}

/** On a dense curve each series marks other points, so that curves which coincide still show. */
function marked(chart: Chart, series: Series, points: readonly Placed[]): readonly Placed[] {
  if (!chart.joined || !series.dash || points.length <= MOST_MARKERS) return points;
  const stride = Math.ceil(points.length / 7);
  const first = Math.floor((chart.series.indexOf(series) * stride) / chart.series.length);
  return points.filter((_, i) => i % stride === first);
}

function tipOf({ x, y }: Chart, datum: Datum): string {
  const where = x.categories?.[datum.x] ?? plain(Number(datum.x.toPrecision(5)));
  return [
    datum.series,
    ...(where === datum.series ? [] : [`${x.name}: ${where} ${x.unit ?? ""}`]),
    `${y.name}: ${estimate(datum.y, datum.ci)} ${y.unit ?? ""}`,
  ]
    .map((line) => line.trim())
    .join("\n");
}

/** One panel of a chart. */
export function drawCurves(chart: Chart, data: readonly Datum[], width: number): Drawing {
  const size = fontSize(width);
  const inner = Math.round(Math.max(104, Math.min(0.5 * width, 210)));
  const y = verticalAxis(chart, inner / 32);
  const marginLeft = size + 12 + extent(y.ticks.map((tick) => textWidth(y.format(tick), size)))[1];
  const length = width - marginLeft - 10;
  const xs = chart.facets.flatMap((facet) => facet.data.map((datum) => datum.x));
  const x = fitted(chart.x, ticked(chart.x, xs, length / 45), length, size);

  const name = (tick: number): string => shortened(printable(x.format(tick)), 110, size);
  const [, longest] = extent(x.ticks.map((tick) => textWidth(name(tick), size)));
  const isSlanted = chart.x.categories !== undefined && longest * 0.9 > length / x.ticks.length;
  const box = { left: marginLeft, top: 6, width: length, height: inner };
  const height = box.top + inner + 2 * size + 14 + (isSlanted ? longest * 0.5 : 0);

  const curves = chart.series.map((series) => ({ series, points: place(chart, data, series, y.domain) }));
  const plot = renderPlot({
    width,
    height,
    marginLeft,
    marginRight: 10,
    marginTop: box.top,
    marginBottom: height - box.top - inner,
    x: { type: x.type, domain: x.domain, inset: chart.x.ticks ? 7 : 0 },
    y: { type: y.type, domain: y.domain },
    marks: [
      Plot.gridY(y.ticks, { stroke: "#e2e2e2", strokeOpacity: 1, strokeWidth: 0.6 }),
      chart.x.categories
        ? null
        : Plot.gridX(x.ticks, { stroke: "#e2e2e2", strokeOpacity: 1, strokeWidth: 0.6 }),
      chart.reference === undefined ? null : Plot.ruleY([chart.reference], { strokeWidth: 0.8 }),
      frameMarks({ ...x, format: name }, y, isSlanted),
      curves.map(({ series, points }) => curveMarks(series, points, chart.joined)),
    ],
  });
  const pixel = ({ at, y }: Placed): [number, number] => [round(plot.x(at)), round(plot.y(y))];
  const markers = curves.flatMap(({ series, points }) =>
    marked(chart, series, points).map((point) => markerAt(...pixel(point), series)),
  );
  return {
    markup:
      plot.markup + markers.join("") + axisLabels(box, height, labelOf(chart.x), labelOf(chart.y), size),
    height,
    targets: curves.flatMap(({ points }) =>
      points.map((point): Target => [...pixel(point), tipOf(chart, point)]),
    ),
  };
}
