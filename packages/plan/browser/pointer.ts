import type { Point } from "leaflet";
import { holds } from "../src/page/bounds.ts";
import { find } from "./dom.ts";
import { bestServer, type Network, type Station } from "./network.ts";
import { anchorOf, nearestTo } from "./shapes.ts";
import type { View } from "./view.ts";

/** The station whose land is under a spot, or that is itself close to it. */
export function stationAt(network: Network, view: View, { x: left, y: top }: Point): Station | undefined {
  const [x, y] = view.at(left, top);
  const [nearest, pixels] = nearestTo(network.stations, left, top, (station) => anchorOf(view, station));
  if (network.byServer)
    return (pixels < 8 ? nearest : bestServer(network, x, y)) ?? (pixels < 24 ? nearest : undefined);
  return pixels < 24 || nearest.pairs.some((pair) => holds(pair, x, y)) ? nearest : undefined;
}

/** Puts a note by a spot, inside the map. A line stands above any finger, and a timetable aside, clear of the partners that it lists. */
export function showTip(content: readonly (Node | string)[], view: View, { x: left, y: top }: Point): void {
  const tip = find("#tip");
  tip.replaceChildren(...content);
  tip.hidden = content.length === 0;
  const [width, height] = [tip.offsetWidth, tip.offsetHeight];
  const aside = left + 70 + width < view.width ? left + 70 : left - 70 - width;
  const [across, down] =
    height > 60 ? [aside, top - height / 2] : [left - width / 2, top > 70 ? top - 26 - height : top + 26];
  tip.style.left = `${Math.max(4, Math.min(across, view.width - width - 4))}px`;
  tip.style.top = `${Math.max(4, Math.min(down, view.height - height - 4))}px`;
}
