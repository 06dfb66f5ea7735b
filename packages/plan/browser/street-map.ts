import type { Georeference } from "../src/page/map-data.ts";
import type { View } from "./view.ts";

type Point = readonly [number, number];

const [TILE_PIXELS, DEEPEST_ZOOM] = [256, 19];
const [MOST_SHOWN, MOST_KEPT] = [150, 600];

/** Milliseconds of stillness before tiles are fetched, so that a gesture asks for none of those that it passes. */
const FETCH_DELAY_MS = 150;

/** Lagrange's weight of each line, for the polynomial through them all. */
const weightsAt = (lines: readonly number[], at: number): number[] =>
  lines.map((own) =>
    lines.reduce((product, other) => (other === own ? product : (product * (at - other)) / (own - other)), 1),
  );

/** A background of web map tiles, bent to the plan's plane. It asks for nothing until it is first drawn. */
export class StreetMap {
  private readonly images = new Map<string, HTMLImageElement>();
  private timer = 0;

  constructor(
    private readonly reference: Georeference,
    private readonly onTile: (hasLoaded: boolean) => void,
  ) {}

  draw(context: CanvasRenderingContext2D, view: View): void {
    const corners = [0, view.width].flatMap((left) =>
      [0, view.height].map((top) => this.toWorld(...view.at(left, top))),
    );
    const [middle, east] = [this.toWorld(view.x, view.y), this.toWorld(view.x + 1, view.y)];
    const worldPixels = view.scale / Math.hypot(east[0] - middle[0], east[1] - middle[1]);
    const zoom = Math.max(0, Math.min(DEEPEST_ZOOM, Math.round(Math.log2(worldPixels / TILE_PIXELS))));
    const [[x0, x1], [y0, y1]] = [0, 1].map((axis) => {
      const tiles = corners.map((corner) => Math.floor(corner[axis] * 2 ** zoom));
      return [Math.min(...tiles), Math.max(...tiles)];
    });
    this.stop();
    if (!((x1 - x0 + 1) * (y1 - y0 + 1) <= MOST_SHOWN)) return;
    const wanted: string[] = [];
    for (let y = Math.max(0, y0); y <= Math.min(y1, 2 ** zoom - 1); y++)
      for (let x = x0; x <= x1; x++) {
        const address = this.addressOf(zoom, x, y);
        const image = this.images.get(address);
        if (!image) wanted.push(address);
        else if (image.naturalWidth > 0) this.drawTile(context, view, image, zoom, x, y);
      }
    this.timer = window.setTimeout(() => this.fetch(wanted), FETCH_DELAY_MS);
  }

  /** Drops the requests that have not yet gone out. */
  stop(): void {
    clearTimeout(this.timer);
  }

  private addressOf(zoom: number, x: number, y: number): string {
    const around = x - 2 ** zoom * Math.floor(x / 2 ** zoom);
    return this.reference.tiles
      .replace("{z}", String(zoom))
      .replace("{x}", String(around))
      .replace("{y}", String(y));
  }

  private fetch(addresses: readonly string[]): void {
    for (const address of addresses) {
      // A tile that is fetched without CORS would keep the map from being saved as an image.
      const image = Object.assign(new Image(), { crossOrigin: "anonymous" });
      image.onload = () => this.onTile(true);
      image.onerror = () => this.onTile(false);
      image.src = address;
      this.images.set(address, image);
    }
    for (const oldest of [...this.images.keys()].slice(0, -MOST_KEPT)) this.images.delete(oldest);
  }

  private drawTile(
    context: CanvasRenderingContext2D,
    view: View,
    image: HTMLImageElement,
    zoom: number,
    x: number,
    y: number,
  ): void {
    const [origin, across, down] = [
      [x, y],
      [x + 1, y],
      [x, y + 1],
    ].map(([u, v]) => {
      const [planeX, planeY] = this.toPlane([u / 2 ** zoom, v / 2 ** zoom], [view.x, view.y]);
      return [view.left(planeX), view.top(planeY)];
    });
    context.save();
    context.transform(
      across[0] - origin[0],
      across[1] - origin[1],
      down[0] - origin[0],
      down[1] - origin[1],
      origin[0],
      origin[1],
    );
    context.drawImage(image, 0, 0, 1, 1);
    context.restore();
  }

  private toWorld(x: number, y: number): Point {
    const { xs, ys, world } = this.reference;
    const [across, up] = [weightsAt(xs, x), weightsAt(ys, y)];
    const sum = (axis: number): number =>
      world.reduce(
        (total, point, i) => total + point[axis] * across[i % xs.length] * up[Math.floor(i / xs.length)],
        0,
      );
    return [sum(0), sum(1)];
  }

  /** The inverse of `toWorld`, by Newton's method from a point nearby. */
  private toPlane([u, v]: Point, [x, y]: Point, steps = 3): Point {
    const [here, east, north] = [this.toWorld(x, y), this.toWorld(x + 1, y), this.toWorld(x, y + 1)];
    const [a, b, c, d] = [east[0] - here[0], north[0] - here[0], east[1] - here[1], north[1] - here[1]];
    const [du, dv, determinant] = [u - here[0], v - here[1], a * d - b * c];
    const next: Point = [x + (d * du - b * dv) / determinant, y + (a * dv - c * du) / determinant];
    return steps > 1 ? this.toPlane([u, v], next, steps - 1) : next;
  }
}
