import * as L from "leaflet";
import { contextOf } from "./dom.ts";
import type { PlaneMap } from "./plane-map.ts";
import type { Context } from "./shapes.ts";
import type { View } from "./view.ts";

/** Milliseconds of each frame spent on the next picture. */
const DRAW_BUDGET_MS = 7;

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

const newCanvas = (): HTMLCanvasElement => L.DomUtil.create("canvas", "leaflet-zoom-animated");

/**
 * A canvas on the map, in a pane of its own. Leaflet moves the last whole picture while the next is drawn out of sight,
 * a few milliseconds at a time. So a gesture costs the same at any number of stations.
 */
export class Picture {
  private readonly pane: HTMLElement;
  private spare = newCanvas();
  private shown?: { readonly canvas: HTMLCanvasElement; readonly corner: L.LatLng; readonly zoom: number };
  private isStale = false;

  constructor(
    private readonly map: PlaneMap,
    name: string,
    private readonly draw: (context: Context, view: View) => Iterable<unknown>,
  ) {
    this.pane = map.leaflet.createPane(name);
    map.leaflet
      .on("zoomanim", ({ center, zoom }) => this.place(center, zoom))
      .on("zoom viewreset", () => this.place())
      .on("move moveend", () => this.redraw());
    this.redraw();
  }

  redraw(): void {
    this.isStale = true;
    if (this.pane.getAttribute("aria-busy") !== "true") void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.pane.setAttribute("aria-busy", "true");
    while (this.isStale) {
      await nextFrame();
      await this.drawNext();
    }
    this.pane.setAttribute("aria-busy", "false");
  }

  private async drawNext(): Promise<void> {
    const { map, spare: canvas } = this;
    this.isStale = false;
    const view = map.view();
    const next = { canvas, corner: map.latLngOf({ x: view.x0, y: view.y1 }), zoom: map.leaflet.getZoom() };
    const context = contextOf(canvas, view.width, view.height);
    let deadline = performance.now() + DRAW_BUDGET_MS;
    for (const _ of this.draw(context, view)) {
      // A canvas puts its work off until it is read, and would then do all of it in one frame.
      context.getImageData(0, 0, 1, 1);
      if (performance.now() < deadline) continue;
      await nextFrame();
      deadline = performance.now() + DRAW_BUDGET_MS;
    }
    this.spare = this.shown?.canvas ?? newCanvas();
    this.shown = next;
    this.place();
    this.pane.replaceChildren(canvas);
  }

  /** Puts the picture where it belongs on a map with this centre and zoom. */
  private place(center = this.map.leaflet.getCenter(), zoom = this.map.leaflet.getZoom()): void {
    const { leaflet } = this.map;
    if (!this.shown) return;
    const origin = leaflet.project(center, zoom).subtract(leaflet.getSize().divideBy(2)).round();
    const spot = leaflet.containerPointToLayerPoint(
      leaflet.project(this.shown.corner, zoom).subtract(origin),
    );
    L.DomUtil.setTransform(this.shown.canvas, spot.round(), leaflet.getZoomScale(zoom, this.shown.zoom));
  }
}
