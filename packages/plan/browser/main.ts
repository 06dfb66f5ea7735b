import { listenForGestures } from "./gestures.ts";
import { MapCanvas } from "./map-canvas.ts";
import { boundsOf, nearestStation, networkOf, type Station } from "./network.ts";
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
  const station = nearestStation(network, x, y);
  const isClose = Math.hypot(station.x - x, station.y - y) * map.view.scale < 24;
  return isClose || station.regions.some(({ x0, y0, x1, y1 }) => x >= x0 && x <= x1 && y >= y0 && y <= y1)
    ? station
    : undefined;
}

function search(text: string): Station | undefined {
  const has = (label: string): boolean => label.toLowerCase().includes(text.toLowerCase());
  return (
    network.stations.find(({ id }) => id === text) ??
    network.stations.find(({ id, name }) => has(id) || has(name))
  );
}

function flyTo(station: Station): void {
  const distances = station.regions.map(({ a, b }) => Math.hypot(a.x - b.x, a.y - b.y)).sort((a, b) => a - b);
  const reach = Math.max(20, 3 * (distances[distances.length >> 1] ?? 300));
  const { x, y } = station;
  map.moveTo(map.around({ x0: x - reach, y0: y - reach, x1: x + reach, y1: y + reach }));
  map.canvas.scrollIntoView({ block: "nearest" });
  describe(station, map.view.left(x), map.view.top(y));
}

function save(image: Blob | null): void {
  if (!image) return;
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(image),
    download: "plan.png",
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

listenForGestures(map, (spot) => (spot ? describe(stationAt(...spot), ...spot) : describe()));

const tools: Record<string, () => void> = {
  "#zoom-in": () => map.zoom(2),
  "#zoom-out": () => map.zoom(1 / 2),
  "#fit": () => map.moveTo(map.around(boundsOf(network.window))),
  "#save": () => map.canvas.toBlob(save),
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
