import type { Regions, Topology } from "@chromacell/geometry";
import { extent } from "../numbers.ts";

export type Point = readonly [x: number, y: number];

/** The rectangle that a map shows, in metres. */
export interface View {
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  /** True if it leaves part of the window out. */
  readonly isCropped: boolean;
}

/** The regions of more sites than this are too small to see in a journal's column. */
const MOST_SITES = 160;
/** A cropped view reaches out to this many sites around its central one. */
const CROPPED_SITES = 100;

export function pointsOf(flat: Float64Array): Point[] {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}

export const isInView = ({ x, y }: View, [px, py]: Point): boolean =>
  px >= x[0] && px <= x[1] && py >= y[0] && py <= y[1];

/** True if the box around a shape reaches into the view. */
export function overlapsView(view: View, ring: readonly Point[]): boolean {
  return [view.x, view.y].every(([least, most], axis) => {
    const [from, to] = extent(ring.map((corner) => corner[axis]));
    return to > least && from < most;
  });
}

const ascending = (values: readonly number[]): Float64Array => Float64Array.from(values).sort();

/** The whole window, or for a large network a square about the station nearest to the stations' median. */
export function mapView({ stations, window }: Topology): View {
  const [x, y] = [0, 1].map((axis) => extent(pointsOf(window).map((corner) => corner[axis])));
  const sites = pointsOf(stations);
  if (sites.length <= MOST_SITES) return { x, y, isCropped: false };
  const reaches = ([cx, cy]: Point): number[] =>
    sites.map(([px, py]) => Math.max(Math.abs(px - cx), Math.abs(py - cy)));
  const [mx, my] = [0, 1].map((axis) => ascending(sites.map((site) => site[axis]))[sites.length >> 1]);
  const fromMedian = reaches([mx, my]);
  const centre = sites[fromMedian.indexOf(extent(fromMedian)[0])];
  const half = ascending(reaches(centre))[CROPPED_SITES];
  const around = (middle: number, [least, most]: Point): Point => [
    Math.max(least, middle - half),
    Math.min(most, middle + half),
  ];
  return { x: around(centre[0], x), y: around(centre[1], y), isCropped: true };
}

/** The convex pieces of a half-region that reach into the view. On a torus, a piece comes back in on the far side. */
export function piecesInView(topology: Topology, regions: Regions, half: number, view: View): Point[][] {
  const turns = topology.wrapAround ? [-1, 0, 1] : [0];
  const [width, height] = topology.window.subarray(4, 6);
  const pieces: Point[][] = [];
  for (let piece = regions.firstPiece[half]; piece < regions.firstPiece[half + 1]; piece++) {
    const ring = pointsOf(
      regions.vertices.subarray(2 * regions.firstVertex[piece], 2 * regions.firstVertex[piece + 1]),
    );
    for (const dx of turns.map((turn) => turn * width))
      for (const dy of turns.map((turn) => turn * height)) {
        const image = ring.map(([x, y]): Point => [x + dx, y + dy]);
        if (overlapsView(view, image)) pieces.push(image);
      }
  }
  return pieces;
}
