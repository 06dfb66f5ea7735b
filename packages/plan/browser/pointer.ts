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

/** Puts a note beside a spot, and inside the map. A tall one stands further off, clear of the partners that it lists. */
export function showTip(content: readonly (Node | string)[], view: View, { x: left, y: top }: Point): void {
  const tip = find("#tip");
  tip.replaceChildren(...content);
  tip.hidden = content.length === 0;
  const [width, height] = [tip.offsetWidth, tip.offsetHeight];
  const gap = height > 60 ? 70 : 18;
  const beside = left + gap + width < view.width ? left + gap : left - gap - width;
  tip.style.left = `${Math.max(4, beside)}px`;
  tip.style.top = `${Math.max(4, Math.min(top - height / 2, view.height - height - 4))}px`;
}
