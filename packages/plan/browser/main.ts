import type { LeafletMouseEvent } from "leaflet";
import { boundsOf } from "../src/page/bounds.ts";
import { timetableOf } from "./card.ts";
import { button, element, find, press } from "./dom.ts";
import { drawFocus } from "./draw-focus.ts";
import { layersOf } from "./layers.ts";
import { showLegend } from "./legend.ts";
import { networkOf, type Station } from "./network.ts";
import { Picture } from "./picture.ts";
import { PlaneMap } from "./plane-map.ts";
import { showTip, stationAt } from "./pointer.ts";
import { saveImage } from "./save-image.ts";
import { offerSearch } from "./search.ts";
import { Selection } from "./selection.ts";
import { drawWindow } from "./shapes.ts";
import { offerStreets } from "./street-map.ts";

const network = networkOf(JSON.parse(find("#data").textContent ?? ""));
const layers = layersOf(network);
let [layer] = layers;
let pattern = -1;
let pointed: Station | undefined;

const map = new PlaneMap(find("#map"), network);
const plan = new Picture(map, "plan", function* (context, view) {
  yield* layer.draw(context, view, pattern);
  drawWindow(context, view, network.window);
});
const focus = new Picture(map, "focus", (context, view) => {
  drawFocus(context, view, selection.station, pointed);
  return [];
});
const selection: Selection = new Selection(map, network, () => focus.redraw());

/** Marks the station under the pointer, and tells the layer's value there. With no event, the pointer has left. */
function point(event?: LeafletMouseEvent): void {
  const [view, spot] = [map.view(), event?.containerPoint];
  const station = spot && stationAt(network, view, spot);
  if (station !== pointed) focus.redraw();
  pointed = station;
  find("#tip").hidden = true;
  if (!spot) return;
  const value = layer.valueAt?.(view, spot.x, spot.y, station);
  const content: HTMLElement[] = station ? [element("b", [station.id])] : [];
  if (value) content.push(element("span", [value]));
  if (station && !layer.valueAt && !selection.station)
    content.push(timetableOf(network, station, ({ id }) => id));
  showTip(content, view, spot);
}

// A phone fakes a mouse before each tap, and may drop the tap if the page changes in between.
const canHover = matchMedia("(any-hover: hover)");
map.leaflet
  .on("mousemove", (event) => point(canHover.matches && !event.originalEvent.buttons ? event : undefined))
  .on("mouseout movestart resize", () => point())
  .on("click", (event) => {
    const station = stationAt(network, map.view(), event.containerPoint);
    if (station) selection.select(station);
    point(event);
  });

// Leaflet has the arrow keys. Its own keys for the zoom would lose the selected station.
const ZOOM_KEYS: Record<string, number> = { "+": 1, "=": 1, "-": -1 };
find("#map").addEventListener("keydown", (event) => {
  if (!ZOOM_KEYS[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
  event.stopPropagation();
  selection.zoomBy(ZOOM_KEYS[event.key]);
});
document.body.addEventListener("keydown", ({ key, target }) => {
  if (key === "Escape" && !find("#search").contains(target as Node)) selection.select();
});

const tools: Record<string, () => void> = {
  "#zoom-in": () => selection.zoomBy(1),
  "#zoom-out": () => selection.zoomBy(-1),
  "#fit": () => map.fit(boundsOf(network.window)),
  "#save": () => saveImage(find("#stage")),
};
for (const [selector, act] of Object.entries(tools)) find(selector).addEventListener("click", act);

const layerButtons = layers.map((each, i) =>
  button([each.name], () => {
    layer = each;
    press(layerButtons[i]);
    showLegend(layer.legend);
    point();
    plan.redraw();
  }),
);
if (layers.length > 1) find("#layers").append(...layerButtons);
press(layerButtons[0]);

for (const each of document.querySelectorAll<HTMLElement>("#patterns button"))
  each.addEventListener("click", () => {
    pattern = Number(each.dataset.pattern);
    press(each);
    plan.redraw();
  });

offerSearch(network.stations, (station) => selection.goTo(station));
if (network.tiles) offerStreets(map.leaflet, network.tiles);
