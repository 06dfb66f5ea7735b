import * as L from "leaflet";
import { type Bounds, boundsOf } from "../src/page/bounds.ts";
import { type Network, openingBounds } from "./network.ts";
import { View } from "./view.ts";

const { EPSG3857 } = L.CRS;

/** The metres of Web Mercator across the whole world. */
const WORLD = 2 * Math.PI * 6_378_137;

/** A Leaflet map of the page's plane. A plan with no place on the Earth lies on the equator, where the scale is true. */
export class PlaneMap {
  readonly leaflet: L.Map;
  private readonly origin: L.Point;
  /** The plane's metres in one of Web Mercator. */
  private readonly shrink: number;

  constructor(container: HTMLElement, network: Network) {
    const { lat, lon } = network.origin ?? { lat: 0, lon: 0 };
    this.origin = EPSG3857.project(L.latLng(lat, lon));
    this.shrink = Math.cos((lat * Math.PI) / 180);
    this.leaflet = L.map(container, {
      zoomSnap: 0,
      wheelPxPerZoomLevel: 90,
      maxZoom: 22,
      zoomControl: false,
      attributionControl: false,
      trackResize: false,
    });
    this.fit(openingBounds(network));
    this.leaflet.setMinZoom(this.leaflet.getBoundsZoom(this.cornersOf(boundsOf(network.window))) - 2);
    L.control.scale({ imperial: false, maxWidth: 110, position: "topleft" }).addTo(this.leaflet);
    new ResizeObserver(() => this.leaflet.invalidateSize()).observe(container);
  }

  latLngOf({ x, y }: { readonly x: number; readonly y: number }): L.LatLng {
    return EPSG3857.unproject(L.point(x, y).divideBy(this.shrink).add(this.origin));
  }

  fit(bounds: Bounds): void {
    this.leaflet.fitBounds(this.cornersOf(bounds), { padding: [12, 12] });
  }

  view(): View {
    const { leaflet, shrink } = this;
    const corner = EPSG3857.project(leaflet.containerPointToLatLng([0, 0])).subtract(this.origin);
    const { x: width, y: height } = leaflet.getSize();
    const scale = EPSG3857.scale(leaflet.getZoom()) / (WORLD * shrink);
    return new View(shrink * corner.x, shrink * corner.y, scale, width, height);
  }

  private cornersOf({ x0, y0, x1, y1 }: Bounds): L.LatLngBounds {
    return L.latLngBounds(this.latLngOf({ x: x0, y: y0 }), this.latLngOf({ x: x1, y: y1 }));
  }
}
