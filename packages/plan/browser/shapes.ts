import type { Pair, Station } from "./network.ts";
import type { View } from "./view.ts";

export type Context = CanvasRenderingContext2D;

/** Drawing yields after this many items, so that the caller can check its time budget. */
const BATCH = 250;

export function* inBatches<Item>(items: readonly Item[], draw: (item: Item) => void): Generator<void> {
  for (let i = 0; i < items.length; i++) {
    draw(items[i]);
    if (i % BATCH === BATCH - 1) yield;
  }
}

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

/** A wedge's radius in CSS pixels. It follows the zoom, but stays visible and never grows large. */
export const wedgeRadius = (view: View, { wedge }: Station): number =>
  wedge ? Math.max(3.5, Math.min(30, wedge.radius * view.scale)) : 0;

/** Where a station's lines end: inside its wedge, so that the sectors of one site can be told apart. */
export function anchorOf(view: View, station: Station): [left: number, top: number] {
  const { x, y, wedge } = station;
  const reach = wedge && wedge.width < 2 * Math.PI ? 0.75 * wedgeRadius(view, station) : 0;
  const azimuth = wedge?.azimuth ?? 0;
  return [view.left(x) + reach * Math.sin(azimuth), view.top(y) - reach * Math.cos(azimuth)];
}

/** The item that is drawn nearest to a spot, and the CSS pixels between them. */
export function nearestTo<Item>(
  items: readonly Item[],
  left: number,
  top: number,
  spotOf: (item: Item) => readonly [left: number, top: number],
): [item: Item, pixels: number] {
  let [nearest, least] = [items[0], Infinity];
  for (const item of items) {
    const [across, down] = spotOf(item);
    const squared = (across - left) ** 2 + (down - top) ** 2;
    if (squared < least) [nearest, least] = [item, squared];
  }
  return [nearest, Math.sqrt(least)];
}

/** Draws the window behind all that is there already. */
export function drawWindow(context: Context, view: View, window: readonly number[]): void {
  Object.assign(context, { fillStyle: "#fafbfc", strokeStyle: "#b4bac5", lineWidth: 1 });
  context.globalCompositeOperation = "destination-over";
  trace(context, view, [window]);
  context.stroke();
  context.fill();
}

export function drawLink(context: Context, view: View, { a, b }: Pair): void {
  context.beginPath();
  context.moveTo(...anchorOf(view, a));
  context.lineTo(...anchorOf(view, b));
  context.stroke();
}

export function drawDot(
  context: Context,
  view: View,
  { x, y }: Pick<Station, "x" | "y">,
  radius: number,
): void {
  context.beginPath();
  context.arc(view.left(x), view.top(y), radius, 0, 2 * Math.PI);
  context.fill();
  if (radius > 2) context.stroke();
}

/** A sector's wedge, or an omnidirectional station's disc. */
export function drawWedge(context: Context, view: View, station: Station): void {
  const { x, y, wedge } = station;
  const radius = wedgeRadius(view, station);
  if (!wedge || wedge.width >= 2 * Math.PI) {
    drawDot(context, view, station, wedge ? Math.max(1.5, 0.35 * radius) : 5);
    return;
  }
  const middle = wedge.azimuth - Math.PI / 2;
  context.beginPath();
  context.moveTo(view.left(x), view.top(y));
  context.arc(view.left(x), view.top(y), radius, middle - wedge.width / 2, middle + wedge.width / 2);
  context.closePath();
  context.fill();
  if (radius > 5) context.stroke();
}
