import type { Georeference } from "../src/page/map-data.ts";
import { listenForGestures } from "./gestures.ts";
import { MapCanvas } from "./map-canvas.ts";
import { bestServer, boundsOf, holds, networkOf, type Station } from "./network.ts";
import { anchorOf } from "./shapes.ts";
import { StreetMap } from "./street-map.ts";
import { fillCard, placeCard } from "./timetable-card.ts";

function find<Type extends HTMLElement>(selector: string): Type {
  const found = document.querySelector<Type>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

const network = networkOf(JSON.parse(find("#data").textContent ?? ""));
const map = new MapCanvas(find("#map"), network);
const card = find("#card");
let described: Station | undefined;

function describe(station?: Station, left = 0, top = 0): void {
  map.focus(station);
  card.hidden = !station;
  if (!station) return;
  if (station !== described) fillCard(card, network, station);
  described = station;
  placeCard(card, map.view, left, top);
}

/** The station whose land is under a spot, or that is itself close to it. */
function stationAt(left: number, top: number): Station | undefined {
  const [x, y] = map.view.at(left, top);
  const away = (station: Station): number => {
    const [across, down] = anchorOf(map.view, station);
    return (across - left) ** 2 + (down - top) ** 2;
  };
  const nearest = network.stations.reduce((best, station) => (away(station) < away(best) ? station : best));
  const pixels = Math.sqrt(away(nearest));
  if (network.byServer)
    return (pixels < 8 ? nearest : bestServer(network, x, y)) ?? (pixels < 24 ? nearest : undefined);
  return pixels < 24 || nearest.pairs.some((pair) => holds(pair, x, y)) ? nearest : undefined;
}

function search(text: string): Station | undefined {
  const has = (label: string): boolean => label.toLowerCase().includes(text.toLowerCase());
  return (
    network.stations.find(({ id }) => id === text) ??
    network.stations.find(({ id, name }) => has(id) || has(name))
  );
}

function flyTo(station: Station): void {
  const distances = station.pairs.map(({ a, b }) => Math.hypot(a.x - b.x, a.y - b.y)).sort((a, b) => a - b);
  const reach = Math.max(
    20,
    6 * (station.wedge?.radius ?? 0),
    (station.wedge ? 1.5 : 3) * (distances[distances.length >> 1] ?? 300),
  );
  const { x, y } = station;
  map.moveTo(map.around({ x0: x - reach, y0: y - reach, x1: x + reach, y1: y + reach }));
  map.canvas.scrollIntoView({ block: "nearest" });
  describe(station, map.view.left(x), map.view.top(y));
}

function download(image: Blob | null): void {
  if (!image) return;
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(image),
    download: "plan.png",
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves the map as an image, with the credit that a street map's licence asks for. */
function save(): void {
  const context = map.canvas.getContext("2d");
  if (context && !find("#credit").hidden) {
    Object.assign(context, { font: "12px system-ui, sans-serif", textAlign: "right", fillStyle: "#000" });
    context.fillText(find("#credit a").textContent ?? "", map.view.width - 8, map.view.height - 8);
  }
  map.canvas.toBlob(download);
  map.schedule();
}

function offerStreets(reference: Georeference): void {
  const [button, credit, status] = [find("#streets"), find("#credit"), find("#credit span")];
  const isRefusable = location.protocol === "file:" && reference.tiles.includes("openstreetmap.org");
  const advice = isRefusable ? "If tiles are blocked, open this page from a web server. " : "";
  const onTile = (hasLoaded: boolean): void => {
    status.textContent = (hasLoaded ? "" : "The street map did not load. ") + advice;
    map.schedule();
  };
  button.addEventListener("click", () => {
    credit.hidden = !credit.hidden;
    button.setAttribute("aria-pressed", String(!credit.hidden));
    // The street map is made anew each time, so that tiles which failed are asked for again.
    map.underlay(credit.hidden ? undefined : new StreetMap(reference, onTile));
  });
}

if (network.georeference) offerStreets(network.georeference);
listenForGestures(map, (spot) => (spot ? describe(stationAt(...spot), ...spot) : describe()));

const tools: Record<string, () => void> = {
  "#zoom-in": () => map.zoom(2),
  "#zoom-out": () => map.zoom(1 / 2),
  "#fit": () => map.moveTo(map.around(boundsOf(network.window))),
  "#save": save,
};
for (const [selector, act] of Object.entries(tools)) find(selector).addEventListener("click", act);

const buttons = [...document.querySelectorAll<HTMLElement>("#patterns button")];
for (const button of buttons)
  button.addEventListener("click", () => {
    for (const other of buttons) other.setAttribute("aria-pressed", String(other === button));
    map.show(Number(button.dataset.pattern));
  });

find("#search").addEventListener("submit", (event) => {
  event.preventDefault();
  const station = search(find<HTMLInputElement>("#search input").value.trim());
  find("#search output").textContent = station ? "" : "No station has that in its id or name.";
  if (station) flyTo(station);
});
