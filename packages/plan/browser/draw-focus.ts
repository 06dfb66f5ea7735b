import { INK } from "../src/page/palette.ts";
import { partnerIn, type Station } from "./network.ts";
import { type Context, drawDot, drawLink, drawWedge, trace, wedgeRadius } from "./shapes.ts";
import type { View } from "./view.ts";

/** A line on a white one, which shows on the darkest layer too. */
function drawOutline(context: Context, view: View, station: Station, lineWidth: number): void {
  for (const { rings } of station.area ? [station.area] : station.pairs) {
    trace(context, view, rings);
    Object.assign(context, { strokeStyle: "#fff", lineWidth: lineWidth + 1.5 }).stroke();
    Object.assign(context, { strokeStyle: INK, lineWidth }).stroke();
  }
}

/** A station, and a line to each neighbour: dashed where they never pair. */
function drawNeighbours(context: Context, view: View, station: Station): void {
  for (const region of station.pairs) {
    Object.assign(context, { strokeStyle: "#fff", lineWidth: 4.5 });
    drawLink(context, view, region);
    Object.assign(context, { strokeStyle: INK, lineWidth: 2 });
    // Dashes along a line that runs far off the screen are slow to draw.
    const isShort = Math.hypot(region.a.x - region.b.x, region.a.y - region.b.y) * view.scale < 1e4;
    context.setLineDash(region.patterns.length === 0 && isShort ? [3, 4] : []);
    drawLink(context, view, region);
    context.setLineDash([]);
  }
  Object.assign(context, { fillStyle: INK, strokeStyle: "#fff", lineWidth: 1.5 });
  for (const pair of station.pairs) drawWedge(context, view, partnerIn(pair, station));
  Object.assign(context, { fillStyle: "#fff", strokeStyle: INK, lineWidth: 2 });
  if (station.wedge) drawWedge(context, view, station);
  else drawDot(context, view, station, 6);
}

/** A ring in a colour that no layer has, by which the eye finds the selection in a crowd. */
function drawRing(context: Context, view: View, station: Station): void {
  context.beginPath();
  context.arc(
    view.left(station.x),
    view.top(station.y),
    Math.max(14, wedgeRadius(view, station) + 7),
    0,
    2 * Math.PI,
  );
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 6 }).stroke();
  Object.assign(context, { strokeStyle: "#e6007e", lineWidth: 3 }).stroke();
}

/** The selected station with its partners. One that is only pointed at has them too, until there is a selection. */
export function drawFocus(context: Context, view: View, selected?: Station, pointed?: Station): void {
  context.lineJoin = "round";
  if (pointed) drawOutline(context, view, pointed, 1);
  if (selected) drawOutline(context, view, selected, 1.5);
  const station = selected ?? pointed;
  if (station) drawNeighbours(context, view, station);
  if (selected) drawRing(context, view, selected);
}
