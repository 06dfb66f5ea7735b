import { INK, type Paint, patternPaint } from "../src/page/palette.ts";
import type { Network, Pair, Station } from "./network.ts";
import { type Context, drawDot, drawLink, inBatches, trace } from "./shapes.ts";
import type { View } from "./view.ts";

const DIMMED: Paint = { fill: "#dde1e7", ink: INK };

/** Stripes, which no pattern's colour can be mistaken for. */
function hatching(context: Context): CanvasPattern | string {
  const size = Math.round(6 * devicePixelRatio);
  const tile = Object.assign(document.createElement("canvas"), { width: size, height: size });
  const pen = tile.getContext("2d");
  if (!pen) return "#fff";
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, size, size);
  pen.fillStyle = "#596273";
  for (let i = 0; i < 2 * size; i++)
    pen.fillRect((i % size) - (i < size ? 0 : size), size - 1 - (i % size), 1.4 * devicePixelRatio, 1);
  const stripes = context.createPattern(tile, "repeat");
  stripes?.setTransform(new DOMMatrix().scale(1 / devicePixelRatio));
  return stripes ?? "#fff";
}

/** A region's colours, or undefined if it is in no pattern. `shown` is a pattern, or -1 for all. */
function paintOf({ patterns }: Pair, shown: number): Paint | undefined {
  if (patterns.length === 0) return undefined;
  if (shown >= 0 && !patterns.includes(shown)) return DIMMED;
  return patternPaint(patterns[0]);
}

/** The region's middle, or just beside it where one of its own stations would cover the text. */
function labelSpot(view: View, { label, a, b }: Pair): [left: number, top: number] {
  const [left, top] = [view.left(label.x), view.top(label.y)];
  const isFree = (shift: number): boolean =>
    [a, b].every(({ x, y }) => Math.hypot(view.left(x) - left, view.top(y) - top - shift) > 10);
  const shifts = [0, 7, -7, 12, -12].filter((shift) => Math.abs(shift) < (label.room * view.scale) / 3);
  return [left, top + (shifts.find(isFree) ?? 0)];
}

function* fillRegions(
  context: Context,
  view: View,
  regions: readonly Pair[],
  shown: number,
): Generator<void> {
  const stripes = hatching(context);
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 0.8 });
  yield* inBatches(regions, (region) => {
    context.fillStyle = paintOf(region, shown)?.fill ?? stripes;
    trace(context, view, region.rings);
    context.fill();
    if (region.label.room * view.scale > 7) context.stroke();
  });
}

/** Each region's pattern, or its number of patterns, on a patch of its own colour that clears the lines. */
function* drawLabels(context: Context, view: View, regions: readonly Pair[]): Generator<void> {
  Object.assign(context, {
    font: "600 10px system-ui, sans-serif",
    textAlign: "center",
    textBaseline: "middle",
    lineWidth: 4,
  });
  yield* inBatches(regions, (region) => {
    const paint = paintOf(region, -1);
    if (!paint || region.label.room * view.scale < 17) return;
    const text = String(region.patterns[0]);
    Object.assign(context, { fillStyle: paint.ink, strokeStyle: paint.fill });
    context.strokeText(text, ...labelSpot(view, region));
    context.fillText(text, ...labelSpot(view, region));
  });
}

/** A dot's radius in CSS pixels. It shrinks where stations crowd, so that dots never hide their regions. */
function dotRadius(view: View, { pairs }: Station): number {
  const room = pairs.reduce((most, { label }) => Math.max(most, label.room), 0) * view.scale;
  return pairs.length === 0 ? 3 : Math.max(0.7, Math.min(4, room / 8));
}

/** The regions of a plan from geometry, with a line between each two partners and a dot on each station. */
export function* drawRegions(context: Context, view: View, network: Network, shown: number): Generator<void> {
  const pairs = network.pairs.filter((pair) => view.shows(pair));
  yield* fillRegions(context, view, pairs, shown);

  context.strokeStyle = shown < 0 ? `${INK}99` : INK;
  yield* inBatches(
    pairs.filter(({ patterns }) => (shown < 0 ? patterns.length > 0 : patterns.includes(shown))),
    (pair) => {
      context.lineWidth = Math.max(0.3, Math.min(shown < 0 ? 1 : 1.6, (pair.label.room * view.scale) / 14));
      drawLink(context, view, pair);
    },
  );
  if (shown < 0) yield* drawLabels(context, view, pairs);

  Object.assign(context, { fillStyle: INK, strokeStyle: "#fff", lineWidth: 1 });
  const stations = network.stations.filter(({ x, y }) => view.shows({ x0: x, y0: y, x1: x, y1: y }));
  // A few stations far apart would be lost as specks.
  const least = stations.length < 500 ? 2.1 : 0;
  yield* inBatches(stations, (station) =>
    drawDot(context, view, station, Math.max(least, dotRadius(view, station))),
  );
}
