import { BACKGROUND, drawNetwork } from "./draw-network.ts";
import { drawFocus, drawScaleBar } from "./draw-overlay.ts";
import { type Bounds, boundsOf, type Network, openingBounds, type Station } from "./network.ts";
import type { StreetMap } from "./street-map.ts";
import { View } from "./view.ts";

/** Milliseconds of each frame spent on the next picture. */
const DRAW_BUDGET_MS = 7;

/** The closest zoom, in CSS pixels per metre. */
const MAX_SCALE = 40;

interface Picture {
  readonly context: CanvasRenderingContext2D;
  readonly view: View;
  readonly shown: number;
}

function prepare(
  canvas: HTMLCanvasElement,
  { width, height }: View,
  willReadFrequently: boolean,
): CanvasRenderingContext2D {
  const [across, down] = [width, height].map((size) => Math.max(1, Math.round(size * devicePixelRatio)));
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext("2d", { alpha: false, willReadFrequently });
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  context.setTransform(across / width, 0, 0, down / height, 0, 0);
  return context;
}

/**
 * The map. Each frame shows the last whole picture, moved to the present view, while the next is drawn
 * out of sight a few milliseconds at a time. So a gesture costs the same at any number of stations.
 */
export class MapCanvas {
  view: View;
  private shown = -1;
  private focused?: Station;
  private streets?: StreetMap;
  private picture?: Picture;
  private next?: Picture & { readonly steps: Generator<void> };
  private spare = document.createElement("canvas");
  private scheduled = false;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly network: Network,
  ) {
    this.view = this.around(openingBounds(network));
    new ResizeObserver(() =>
      this.moveTo(this.view.resized(canvas.clientWidth || 1, canvas.clientHeight || 1)),
    ).observe(canvas);
  }

  around(bounds: Bounds): View {
    return View.around(bounds, this.canvas.clientWidth || 1, this.canvas.clientHeight || 1);
  }

  moveTo(view: View): void {
    this.view = view;
    this.schedule();
  }

  zoom(factor: number, left = this.view.width / 2, top = this.view.height / 2): void {
    const furthest = this.around(boundsOf(this.network.window)).scale / 4;
    const scale = Math.max(furthest, Math.min(MAX_SCALE, this.view.scale * factor));
    this.moveTo(this.view.zoomed(scale / this.view.scale, left, top));
  }

  /** Shows one pattern, or all of them for -1. */
  show(pattern: number): void {
    this.shown = pattern;
    this.next = undefined;
    this.schedule();
  }

  /** Puts a street map under the plan, or takes it away. */
  underlay(streets: StreetMap | undefined): void {
    this.streets?.stop();
    this.streets = streets;
    this.schedule();
  }

  focus(station: Station | undefined): void {
    if (station === this.focused) return;
    this.focused = station;
    this.schedule();
  }

  schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    this.canvas.setAttribute("aria-busy", "true");
    requestAnimationFrame(() => {
      this.scheduled = false;
      if (!this.isCurrent()) this.advance();
      this.compose();
      if (this.isCurrent()) this.canvas.setAttribute("aria-busy", "false");
      else this.schedule();
    });
  }

  private isCurrent(): boolean {
    return this.picture?.view === this.view && this.picture.shown === this.shown;
  }

  private advance(): void {
    const { view, shown } = this;
    if (!this.next) {
      const context = prepare(this.spare, view, true);
      this.next = { context, view, shown, steps: drawNetwork(context, view, this.network, shown) };
    }
    const deadline = performance.now() + DRAW_BUDGET_MS;
    while (!this.next.steps.next().done) {
      // A canvas puts its work off until it is read, and would then do all of it in one frame.
      this.next.context.getImageData(0, 0, 1, 1);
      if (performance.now() > deadline) return;
    }
    this.spare = this.picture?.context.canvas ?? document.createElement("canvas");
    this.picture = this.next;
    this.next = undefined;
  }

  private compose(): void {
    const { view } = this;
    const context = prepare(this.canvas, view, false);
    context.fillStyle = BACKGROUND;
    context.fillRect(0, 0, view.width, view.height);
    const picture = this.picture ?? this.next;
    if (picture) {
      const [x, y] = picture.view.at(0, 0);
      const growth = view.scale / picture.view.scale;
      context.drawImage(
        picture.context.canvas,
        view.left(x),
        view.top(y),
        picture.view.width * growth,
        picture.view.height * growth,
      );
    }
    if (this.streets) {
      // Multiplied in, the streets show through the land's colours and never hide a line or a wedge.
      Object.assign(context, { globalCompositeOperation: "multiply", globalAlpha: 0.8 });
      this.streets.draw(context, view);
      Object.assign(context, { globalCompositeOperation: "source-over", globalAlpha: 1 });
    }
    if (this.focused) drawFocus(context, view, this.focused);
    this.canvas.dataset.scaleBar = drawScaleBar(context, view);
  }
}
