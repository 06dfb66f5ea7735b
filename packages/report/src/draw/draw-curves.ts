import * as Plot from "@observablehq/plot";
import { estimate, extent, plain, spread } from "../numbers.ts";
import type { Drawing, Target } from "../types.ts";
import { axisLabels, type Box, frameMarks } from "./axes.ts";
import { categoryLabels } from "./category-labels.ts";
import type { Chart, Datum } from "./chart-types.ts";
import { type Rendered, renderPlot } from "./render-plot.ts";
import { fitted, labelOf, type Ticked, ticked } from "./scales.ts";
import { LINE_WIDTH, markerAt, type Series } from "./series.ts";
import { fontSize, INK, round, textAt, textWidth } from "./svg.ts";

/** A curve is thinned to this many points, because more would be less than a pixel apart. */
const MOST_POINTS = 500;
const MOST_MARKERS = 14;

interface Placed extends Datum {
  /** Its x, moved aside from the other series' where markers stand side by side. */
  readonly at: number;
  readonly low: number;
  readonly high: number;
}

interface Curve {
  readonly series: Series;
  readonly points: readonly Placed[];
}

function verticalAxis({ y, facets, baseline }: Chart, steps: number): Ticked {
  const data = facets.flatMap((facet) => facet.data);
  const [least, most] = y.limits ?? [0, Infinity];
  // A log axis cannot follow an interval down to 0.
  const floor = y.log ? extent(data.map((datum) => datum.y))[0] / 2 : least;
  const ends = data.flatMap(({ y, ci }) => [Math.max(floor, y - (ci ?? 0)), Math.min(most, y + (ci ?? 0))]);
  return ticked(y, baseline === undefined ? ends : [...ends, 0], steps);
}

/** One series' points, thinned, moved aside where markers share an x, and with intervals cut to the y axis. */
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

/** False for a curve that is markers alone, whose intervals are then bars. */
const isLine = ({ joined }: Chart, { series, points }: Curve): boolean =>
  joined && series.dash !== undefined && points.length > 1;

const xRangeOf = ({ x, xCi, xRange }: Datum): readonly [number, number] =>
  xRange ?? [x - (xCi ?? 0), x + (xCi ?? 0)];

function band({ series, points }: Curve, [least, most]: Ticked["domain"]): Plot.Markish {
  const fill = { fill: series.color, fillOpacity: 0.18 };
  if (points.some(({ xCi, xRange }) => xCi || xRange)) {
    const end = (side: number) => (point: Placed) => Math.max(least, Math.min(most, xRangeOf(point)[side]));
    return Plot.areaX(points, { y: "y", x1: end(0), x2: end(1), ...fill });
  }
  if (!points.some(({ ci }) => ci)) return null;
  return Plot.areaY(points, { x: "at", y1: "low", y2: "high", ...fill });
}

function line({ series, points }: Curve, scale: number): Plot.Markish {
  const stroke = {
    stroke: series.color,
    strokeWidth: round(LINE_WIDTH * scale),
    strokeDasharray: series.dash,
  };
  return Plot.line(points, { x: "at", y: "y", ...stroke, strokeLinecap: "butt" });
}

function bars({ series, points }: Curve, plot: Rendered): string {
  const paths = points.map(({ at, low, high }) => {
    const [x, bottom, top] = [plot.x(at), plot.y(low), plot.y(high)].map(round);
    // Caps on a bar shorter than its marker would only blot the marker.
    const caps = bottom - top > 7 ? `M${round(x - 2)},${bottom}h4M${round(x - 2)},${top}h4` : "";
    return `M${x},${bottom}V${top}${caps}`;
  });
  return `<path d="${paths.join("")}" fill="none" stroke="${series.color}" stroke-width="0.9"/>`;
}

/** On a dense curve each series marks other points, so that curves which coincide still show. */
function marked(chart: Chart, series: Series, points: readonly Placed[]): readonly Placed[] {
  if (!chart.joined || !series.dash || points.length <= MOST_MARKERS) return points;
  const stride = Math.ceil(points.length / 7);
  const first = Math.floor((chart.series.indexOf(series) * stride) / chart.series.length);
  return points.filter((_, i) => i % stride === first);
}

function tipOf({ x, y }: Chart, { name, label = name }: Series, datum: Datum): string {
  const number = datum.xCi ? estimate(datum.x, datum.xCi) : plain(Number(datum.x.toPrecision(5)));
  const where = x.categories?.[datum.x] ?? number;
  return [
    label,
    ...(where === label ? [] : [`${x.name}: ${where} ${x.unit ?? ""}`]),
    `${y.name}: ${estimate(datum.y, datum.ci)} ${y.unit ?? ""}`,
  ]
    .map((line) => line.trim())
    .join("\n");
}

/** The data's marks along the top of the box, under their title. One that would touch the last is left out. */
function topMarks(title: string, data: readonly Datum[], plot: Rendered, box: Box, size: number): string {
  let end = -Infinity;
  const marks = data.flatMap(({ x, mark }) => {
    const [at, half] = [plot.x(x), textWidth(mark ?? "", size) / 2 + 2];
    if (!mark || at - half < end) return [];
    end = at + half;
    const tick = `<path d="M${round(at)},${round(box.top)}v-3" stroke="${INK}" stroke-width="0.7"/>`;
    return tick + textAt(at, box.top - 6, mark, 'text-anchor="middle"');
  });
  const fitting = round(Math.min(size, (box.width + 16) / textWidth(title, 1)));
  const heading = textAt(
    box.left + box.width / 2,
    size,
    title,
    `text-anchor="middle" font-size="${fitting}"`,
  );
  return marks.length > 0 ? heading + marks.join("") : "";
}

/** One panel of a chart. */
export function drawCurves(chart: Chart, data: readonly Datum[], width: number, tallest: number): Drawing {
  const size = fontSize(width);
  const inner = Math.round(Math.max(96, Math.min(0.4 * width + 50, tallest)));
  const y = verticalAxis(chart, Math.max(4.5, inner / 32));
  const marginLeft = size + 12 + extent(y.ticks.map((tick) => textWidth(y.format(tick), size)))[1];
  const length = width - marginLeft - 10;
  const xs = chart.facets.flatMap((facet) => facet.data.flatMap((datum) => datum.xRange ?? datum.x));
  const x = fitted(chart.x, ticked(chart.x, xs, length / 45), length, size);

  const names =
    chart.x.categories && categoryLabels(x.ticks.map(x.format), length / x.ticks.length, marginLeft, size);
  const { marksTitle } = chart;
  const box = {
    left: marginLeft,
    top: marksTitle ? Math.round(2 * size + 10) : 6,
    width: length,
    height: inner,
  };
  const height = round(box.top + inner + (names?.height ?? size) + size + 14);

  const curves = chart.series.map((series) => ({ series, points: place(chart, data, series, y.domain) }));
  const lines = curves.filter((curve) => isLine(chart, curve));
  const scale = width < 220 ? 0.75 : 1;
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
      chart.baseline === undefined ? null : Plot.ruleY([0], { strokeWidth: 0.8 }),
      frameMarks(names ? { ...x, format: () => "" } : x, y),
      lines.map((curve) => band(curve, x.domain)),
      lines.map((curve) => line(curve, scale)),
    ],
  });
  const pixel = ({ at, y }: Placed): [number, number] => [round(plot.x(at)), round(plot.y(y))];
  const markers = curves.flatMap((curve) => [
    lines.includes(curve) ? "" : bars(curve, plot),
    ...marked(chart, curve.series, curve.points).map((point) =>
      markerAt(...pixel(point), curve.series, scale),
    ),
  ]);
  const labels = x.ticks.map((tick, i) => names?.draw(i, plot.x(tick), box.top + inner) ?? "");
  return {
    markup:
      plot.markup +
      markers.join("") +
      labels.join("") +
      (marksTitle ? topMarks(marksTitle, data, plot, box, size) : "") +
      axisLabels(box, height, labelOf(chart.x), labelOf(chart.y), size),
    height,
    targets: curves.flatMap(({ series, points }) =>
      points.map((point): Target => [...pixel(point), tipOf(chart, series, point)]),
    ),
  };
}
