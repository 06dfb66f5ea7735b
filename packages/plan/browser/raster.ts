import { type Bounds, boundsOf, holds } from "../src/page/bounds.ts";
import { LEVELS_PER_DB, PATCH_STEPS, type Rasters } from "../src/page/map-data.ts";
import { contextOf } from "./dom.ts";
import { bandOf, type Scale } from "./scales.ts";
import { type Context, inBatches } from "./shapes.ts";
import type { View } from "./view.ts";

const ROW = PATCH_STEPS + 1;

/** A square, and where its samples start. */
type Patch = Bounds & { readonly first: number };

/** Decibels over the land, which are interpolated between their samples at any zoom. */
export class Raster {
  readonly scale: Scale;
  private readonly values: Float32Array;
  private readonly patches: readonly Patch[];

  constructor(
    { patches }: Rasters,
    base64: string,
    lowest: number,
    scaleOf: (values: Float32Array) => Scale,
  ) {
    const bytes = atob(base64);
    this.values = new Float32Array(bytes.length).map((_, i) => lowest + bytes.charCodeAt(i) / LEVELS_PER_DB);
    this.patches = patches.map((corners, i) => ({ ...boundsOf(corners), first: i * ROW * ROW }));
    this.scale = scaleOf(this.values);
  }

  at(x: number, y: number): number | undefined {
    const patch = this.patches.find((each) => holds(each, x, y));
    return patch && this.within(patch, x, y);
  }

  /** Colours whatever the context has drawn so far, and nothing else. */
  *paint(context: Context, view: View): Generator<void> {
    const sheet = contextOf(document.createElement("canvas"), view.width, view.height, 1);
    const { width, height } = sheet.canvas;
    const image = sheet.createImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    const channels = (hex: string): number[] =>
      [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
    const colours = new Uint32Array(
      Uint8Array.from(this.scale.colours.flatMap((hex) => [...channels(hex), 255])).buffer,
    );
    const shown = this.patches.filter((patch) => view.shows(patch));
    yield* inBatches(shown, (patch) => {
      const [from, to] = [patch.x0, patch.x1].map((x) =>
        Math.max(0, Math.min(width, Math.round(view.left(x)))),
      );
      const [first, end] = [patch.y1, patch.y0].map((y) =>
        Math.max(0, Math.min(height, Math.round(view.top(y)))),
      );
      for (let top = first; top < end; top++)
        for (let left = from; left < to; left++) {
          const value = this.within(
            patch,
            view.x0 + (left + 0.5) / view.scale,
            view.y1 - (top + 0.5) / view.scale,
          );
          pixels[top * width + left] = colours[bandOf(this.scale, value)];
        }
    });
    sheet.putImageData(image, 0, 0);
    context.globalCompositeOperation = "source-atop";
    context.drawImage(sheet.canvas, 0, 0);
    context.globalCompositeOperation = "source-over";
  }

  private within({ x0, y0, x1, y1, first }: Patch, x: number, y: number): number {
    const { values } = this;
    const u = (PATCH_STEPS * (x - x0)) / (x1 - x0);
    const v = (PATCH_STEPS * (y - y0)) / (y1 - y0);
    const column = Math.min(PATCH_STEPS - 1, u | 0);
    const row = Math.min(PATCH_STEPS - 1, v | 0);
    const at = first + row * ROW + column;
    const south = values[at] + (u - column) * (values[at + 1] - values[at]);
    const north = values[at + ROW] + (u - column) * (values[at + ROW + 1] - values[at + ROW]);
    return south + (v - row) * (north - south);
  }
}
