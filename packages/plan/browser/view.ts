import { type Bounds, overlap } from "../src/page/bounds.ts";

/** A part of the plane on the screen: its top left corner in metres, CSS pixels per metre, and its size in those. */
export class View implements Bounds {
  readonly x1: number;
  readonly y0: number;

  constructor(
    readonly x0: number,
    readonly y1: number,
    readonly scale: number,
    readonly width: number,
    readonly height: number,
  ) {
    [this.x1, this.y0] = this.at(width, height);
  }

  left(x: number): number {
    return (x - this.x0) * this.scale;
  }

  top(y: number): number {
    return (this.y1 - y) * this.scale;
  }

  at(left: number, top: number): [x: number, y: number] {
    return [this.x0 + left / this.scale, this.y1 - top / this.scale];
  }

  shows(bounds: Bounds): boolean {
    return overlap(this, bounds);
  }
}
