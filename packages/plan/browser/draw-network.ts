import { INK, type Paint, patternPaint, sharePaint } from "../src/page/palette.ts";
import type { Network, Region, Station } from "./network.ts";
import type { View } from "./view.ts";

type Context = CanvasRenderingContext2D;

export const BACKGROUND = "#eef0f3";
const RESTING: Paint = { fill: "#dde1e7", ink: INK };

/** Items drawn between two looks at the clock. */
const BATCH = 250;

const isClose = (across: number, down: number): boolean => Math.abs(across) + Math.abs(down) < 0.25;

export function trace(context: Context, view: View, rings: readonly (readonly number[])[]): void {
  context.beginPath();
  for (const ring of rings) {
    const [startLeft, startTop] = [view.left(ring[0]), view.top(ring[1])];
    let [lastLeft, lastTop] = [startLeft, startTop];
    context.moveTo(startLeft, startTop);
    for (let i = 2; i < ring.length; i += 2) {
      const [left, top] = [view.left(ring[i]), view.top(ring[i + 1])];
      // Chromium leaves part of a convex shape unfilled when two of its corners nearly coincide.
      if (isClose(left - lastLeft, top - lastTop) || isClose(left - startLeft, top - startTop)) continue;
      context.lineTo(left, top);
      lastLeft = left;
      lastTop = top;
    }
    context.closePath();
  }
}

export function drawLink(context: Context, view: View, { a, b }: Region): void {
  context.beginPath();
  context.moveTo(view.left(a.x), view.top(a.y));
  context.lineTo(view.left(b.x), view.top(b.y));
  context.stroke();
}

export function drawDot(context: Context, view: View, { x, y }: Station, radius: number): void {
  context.beginPath();
  context.arc(view.left(x), view.top(y), radius, 0, 2 * Math.PI);
  context.fill();
  if (radius > 2) context.stroke();
}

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

/** Undefined for a region that is in no pattern. `shown` is a pattern, or -1 for all. */
function paintOf(network: Network, { patterns }: Region, shown: number): Paint | undefined {
  if (patterns.length === 0) return undefined;
  if (shown >= 0 && !patterns.includes(shown)) return RESTING;
  return network.balanced ? sharePaint(patterns.length / network.patterns) : patternPaint(patterns[0]);
}

/** The region's middle, or just beside it where one of its own stations would cover the text. */
function labelSpot(view: View, { label, a, b }: Region): [left: number, top: number] {
  const [left, top] = [view.left(label.x), view.top(label.y)];
  const isFree = (shift: number): boolean =>
    [a, b].every(({ x, y }) => Math.hypot(view.left(x) - left, view.top(y) - top - shift) > 10);
  const shifts = [0, 7, -7, 12, -12].filter((shift) => Math.abs(shift) < (label.room * view.scale) / 3);
  return [left, top + (shifts.find(isFree) ?? 0)];
}

function* inBatches<Item>(items: readonly Item[], draw: (item: Item) => void): Generator<void> {
  for (let i = 0; i < items.length; i++) {
    draw(items[i]);
    if (i % BATCH === BATCH - 1) yield;
  }
}

function* drawRegions(
  context: Context,
  view: View,
  network: Network,
  regions: readonly Region[],
  shown: number,
): Generator<void> {
  const stripes = hatching(context);
  Object.assign(context, {
    strokeStyle: "#fff",
    lineWidth: 0.8,
    lineJoin: "round",
    font: "600 10px system-ui, sans-serif",
  });
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  yield* inBatches(regions, (region) => {
    const paint = paintOf(network, region, shown);
    const room = region.label.room * view.scale;
    context.fillStyle = paint?.fill ?? stripes;
    trace(context, view, region.rings);
    context.fill();
    if (room > 7) context.stroke();
    if (!paint || shown >= 0 || room < 17) return;
    context.fillStyle = paint.ink;
    const text = network.balanced ? region.patterns.length : region.patterns[0];
    context.fillText(String(text), ...labelSpot(view, region));
  });
}

/** Smaller where stations crowd, so that they never hide their regions. */
function dotRadius(view: View, { regions }: Station): number {
  const room = regions.reduce((most, { label }) => Math.max(most, label.room), 0) * view.scale;
  return regions.length === 0 ? 3 : Math.max(0.7, Math.min(4, room / 8));
}

/** Draws the map in steps, so that a large one never holds up a gesture. */
export function* drawNetwork(context: Context, view: View, network: Network, shown: number): Generator<void> {
  context.fillStyle = BACKGROUND;
  context.fillRect(0, 0, view.width, view.height);
  Object.assign(context, { fillStyle: "#fafbfc", strokeStyle: "#b4bac5", lineWidth: 1 });
  trace(context, view, [network.window]);
  context.fill();
  context.stroke();
  const regions = network.regions.filter((region) => view.shows(region));
  yield* drawRegions(context, view, network, regions, shown);

  context.strokeStyle = INK;
  yield* inBatches(
    regions.filter(({ patterns }) => patterns.includes(shown)),
    (region) => {
      context.lineWidth = Math.max(0.4, Math.min(1.6, (region.label.room * view.scale) / 12));
      drawLink(context, view, region);
    },
  );

  Object.assign(context, { fillStyle: INK, strokeStyle: "#fff", lineWidth: 1 });
  const stations = network.stations.filter(({ x, y }) => view.shows({ x0: x, y0: y, x1: x, y1: y }));
  // A few stations far apart would be lost as specks.
  const least = stations.length < 500 ? 2.1 : 0;
  yield* inBatches(stations, (station) =>
    drawDot(context, view, station, Math.max(least, dotRadius(view, station))),
  );
}
