import type { Bounds } from "./network.ts";

/** A part of the plane on the screen: its centre in metres, CSS pixels per metre, and its size in CSS pixels. */
export class View {
  constructor(
    readonly x: number,
    readonly y: number,
    readonly scale: number,
    readonly width: number,
    readonly height: number,
  ) {}

  static around({ x0, y0, x1, y1 }: Bounds, width: number, height: number): View {
    const scale = 0.94 * Math.min(width / (x1 - x0 || 1), height / (y1 - y0 || 1));
    return new View((x0 + x1) / 2, (y0 + y1) / 2, scale, width, height);
  }

  left(x: number): number {
    return (x - this.x) * this.scale + this.width / 2;
  }

  top(y: number): number {
    return (this.y - y) * this.scale + this.height / 2;
  }

  at(left: number, top: number): [x: number, y: number] {
    return [this.x + (left - this.width / 2) / this.scale, this.y - (top - this.height / 2) / this.scale];
  }

  shows({ x0, y0, x1, y1 }: Bounds): boolean {
    return (
      this.left(x1) >= 0 && this.left(x0) <= this.width && this.top(y0) >= 0 && this.top(y1) <= this.height
    );
  }

  panned(right: number, down: number): View {
    return new View(
      this.x - right / this.scale,
      this.y + down / this.scale,
      this.scale,
      this.width,
      this.height,
    );
  }

  /** Zooms about a spot on the screen, so that the land under it stays in place. */
  zoomed(factor: number, left: number, top: number): View {
    const [x, y] = this.at(left, top);
    return new View(
      x + (this.x - x) / factor,
      y + (this.y - y) / factor,
      this.scale * factor,
      this.width,
      this.height,
    );
  }

  resized(width: number, height: number): View {
    return new View(this.x, this.y, this.scale, width, height);
  }
}
