import { fillCard } from "./card.ts";
import { find } from "./dom.ts";
import type { Network, Station } from "./network.ts";
import type { PlaneMap } from "./plane-map.ts";

/** The metres around a station that hold its usual partners. */
function reachOf({ pairs, wedge }: Station): number {
  const distances = pairs.map(({ a, b }) => Math.hypot(a.x - b.x, a.y - b.y)).sort((a, b) => a - b);
  return Math.max(
    20,
    6 * (wedge?.radius ?? 0),
    (wedge ? 1.5 : 3) * (distances[distances.length >> 1] ?? 300),
  );
}

/** The station that the reader has chosen, and its card. It lasts until another is chosen or the card is closed. */
export class Selection {
  station?: Station;
  private readonly card = find("#card");

  constructor(
    private readonly map: PlaneMap,
    private readonly network: Network,
    private readonly onChange: () => void,
  ) {
    map.leaflet.on("resize", () => this.keepInView());
  }

  select(station?: Station): void {
    this.station = station;
    this.card.hidden = !station;
    if (station)
      fillCard(
        this.card,
        this.network,
        station,
        (other) => this.goTo(other),
        () => this.select(),
      );
    this.onChange();
  }

  /** Selects a station, and brings the map to it. */
  goTo(station: Station): void {
    const { x, y } = station;
    const reach = reachOf(station);
    this.select(station);
    this.map.fit({ x0: x - reach, y0: y - reach, x1: x + reach, y1: y + reach });
    // The keys now move the map, and a phone puts its keyboard away.
    this.map.leaflet.getContainer().focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }

  /** Pans just so far that the station is on the map, and clear of the buttons and the legend. */
  private keepInView(): void {
    if (!this.station) return;
    this.map.leaflet.panInside(this.map.latLngOf(this.station), {
      paddingTopLeft: [30, 40],
      paddingBottomRight: [70, 40 + find("#legend").offsetHeight],
    });
  }

  /** Zooms about the station if it is in view, so that it stays there, and otherwise about the middle. */
  zoomBy(levels: number): void {
    const { leaflet } = this.map;
    const place = this.station && this.map.latLngOf(this.station);
    const pivot = place && leaflet.getBounds().contains(place) ? place : leaflet.getCenter();
    const zoom = Math.max(leaflet.getMinZoom(), Math.min(leaflet.getMaxZoom(), leaflet.getZoom() + levels));
    leaflet.setZoomAround(pivot, zoom);
  }
}
