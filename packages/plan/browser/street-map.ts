import * as L from "leaflet";
import { find } from "./dom.ts";

/** Has the Map button put a web map's tiles under the plan. None is asked for until then. */
export function offerStreets(map: L.Map, tiles: string): void {
  const [button, credit, status] = [find("#streets"), find("#credit"), find("#credit span")];
  const isRefusable = location.protocol === "file:" && tiles.includes("openstreetmap.org");
  const advice = isRefusable ? "If tiles are blocked, open this page from a web server. " : "";
  // Leaflet would take any other brace for a value that it lacks.
  const streets = L.tileLayer(tiles.replace(/\{(?![xyz]\})/g, "%7B"), {
    maxNativeZoom: 19,
    maxZoom: map.getMaxZoom(),
    opacity: 0.8,
    // A gesture asks for none of the tiles that it passes.
    updateWhenIdle: true,
    updateWhenZooming: false,
    // A tile that is fetched without CORS would keep the map from being saved as an image.
    crossOrigin: "anonymous",
  }).on("tileload tileerror", ({ type }) => {
    status.textContent = (type === "tileload" ? "" : "The street map did not load. ") + advice;
  });
  button.addEventListener("click", () => {
    credit.hidden = !credit.hidden;
    button.setAttribute("aria-pressed", String(!credit.hidden));
    if (credit.hidden) streets.remove();
    else streets.addTo(map);
  });
}
