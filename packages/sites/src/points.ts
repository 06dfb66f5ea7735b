import { quantile } from "./statistics.ts";
import type { Box } from "./types.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const pointOf = ([x, y]: readonly number[]): Point => ({ x, y });

export function flatten(points: readonly Point[]): Float64Array {
  return Float64Array.from(points.flatMap(({ x, y }) => [x, y]));
}

/** The median of x and the median of y. */
export function medianPoint(points: readonly Point[]): Point {
  return pointOf([points.map(({ x }) => x), points.map(({ y }) => y)].map((values) => quantile(values, 0.5)));
}

export function boundsOf(points: readonly Point[]): Box {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    x0 = Math.min(x0, x);
    y0 = Math.min(y0, y);
    x1 = Math.max(x1, x);
    y1 = Math.max(y1, y);
  }
  return [x0, y0, x1, y1];
}
