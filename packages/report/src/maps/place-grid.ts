import { StationIndex } from "@chromacell/geometry";
import { type PlaceRates, type RadioOptions, ratesAtPlaces } from "@chromacell/radio";
import type { Target } from "../types.ts";
import type { MapFrame } from "./map-frame.ts";
import { type Point, pointsOf } from "./map-view.ts";
import type { Scene } from "./scene.ts";

/** What the radio model gives at evenly spaced places in view. They run row by row, from the south. */
export interface PlaceGrid extends PlaceRates {
  readonly columns: number;
  readonly rows: number;
  readonly places: readonly Point[];
  /** The places on land where users fall. */
  readonly reached: readonly number[];
  /** The south-west corner of the square about a place. The column and row may be one past the last. */
  corner(column: number, row: number): Point;
}

/** True if a point lies in `ring`, which must be convex and counter-clockwise. */
function isInside(ring: readonly Point[], [x, y]: Point): boolean {
  return ring.every(([ax, ay], i) => {
    const [bx, by] = ring[(i + 1) % ring.length];
    return (bx - ax) * (y - ay) >= (by - ay) * (x - ax);
  });
}

function landTest({ sites, land }: Scene): (place: Point) => boolean {
  const { maxRange } = sites;
  if (maxRange === undefined) return (place) => land.some((ring) => isInside(ring, place));
  // A bound on range cuts the land into too many pieces to try each.
  const [index, window] = [new StationIndex(sites), pointsOf(sites.window)];
  return (place) => {
    index.find(...place);
    return index.nearestSquared <= maxRange ** 2 && isInside(window, place);
  };
}

/** Computes the rates on a grid over the view, with `side` places along the view's longer side. */
export function placeGrid(scene: Scene, radio: RadioOptions, side: number): PlaceGrid {
  const { x, y } = scene.view;
  const spans = [x[1] - x[0], y[1] - y[0]];
  const [columns, rows] = spans.map((span) => Math.max(4, Math.round((side * span) / Math.max(...spans))));
  const corner = (column: number, row: number): Point => [
    x[0] + (column * spans[0]) / columns,
    y[0] + (row * spans[1]) / rows,
  ];
  const places = Array.from({ length: columns * rows }, (_, i) =>
    corner((i % columns) + 0.5, Math.floor(i / columns) + 0.5),
  );
  const isOnLand = landTest(scene);
  return {
    ...ratesAtPlaces(scene.plan, radio, Float64Array.from(places.flat())),
    columns,
    rows,
    places,
    reached: [...places.keys()].filter((i) => isOnLand(places[i])),
    corner,
  };
}

/** The outline of the places that pass a test, as one rectangle for each run of them in a row. */
export function areaPath(grid: PlaceGrid, frame: MapFrame, isIn: (place: number) => boolean): string {
  const runs: string[] = [];
  for (let row = 0; row < grid.rows; row++)
    for (let column = 0; column < grid.columns; column++) {
      const start = column;
      while (column < grid.columns && isIn(row * grid.columns + column)) column++;
      if (column === start) continue;
      const [[left, bottom], [right, top]] = [grid.corner(start, row), grid.corner(column, row + 1)].map(
        frame.pixel,
      );
      runs.push(`M${left},${bottom}H${right}V${top}H${left}Z`);
    }
  return runs.join("");
}

/** Each two places that lie side by side, with the corners between which they meet, by column and row. */
export function* neighbours({
  columns,
  rows,
}: PlaceGrid): Generator<[a: number, b: number, from: Point, to: Point]> {
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const place = row * columns + column;
      if (column > 0) yield [place - 1, place, [column, row], [column, row + 1]];
      if (row > 0) yield [place - columns, place, [column, row], [column + 1, row]];
    }
}

/** The lines between places whose owners differ. */
export function borderPath(grid: PlaceGrid, frame: MapFrame, ownerOf: (place: number) => number): string {
  const lines: string[] = [];
  for (const [a, b, from, to] of neighbours(grid))
    if (ownerOf(a) !== ownerOf(b))
      lines.push(`M${frame.pixel(grid.corner(...from))}L${frame.pixel(grid.corner(...to))}`);
  return lines.join("");
}

/** Tips for about 50 places across, which is as fine as a pointer can tell. */
export function gridTargets(
  grid: PlaceGrid,
  frame: MapFrame,
  tipOf: (place: number) => string | undefined,
): Target[] {
  const stride = Math.ceil(Math.max(grid.columns, grid.rows) / 50);
  return grid.reached.flatMap((i): Target[] => {
    const isKept = (i % grid.columns) % stride === 0 && Math.floor(i / grid.columns) % stride === 0;
    const tip = isKept ? tipOf(i) : undefined;
    return tip === undefined ? [] : [[...frame.pixel(grid.places[i]), tip]];
  });
}
