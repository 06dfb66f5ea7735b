// Places users uniformly on the land, clear of the sites. Lengths are metres, in the topology's frame.
import { Doubles, exists, Ints, none } from "../../../kernel/assembly/column";
import { nextWord, Stream } from "../../../kernel/assembly/random";
import { Population } from "../large-scale/population";
import { drawFromLaw, Law } from "./inversion";
import { pointInTriangle } from "./triangles";

/** A grid of square cells over the land. Cell c lists the sites that can be too near, from `first[c]` on. */
@unmanaged
export class CloseSites {
  /** No user's wall is nearer to a site than this. */
  minDistance: f64;
  west: f64;
  south: f64;
  cellsPerMetre: f64;
  columns: i32;
  first: Ints;
  /** x0, y0, x1, y1, ... */
  points: Doubles;
}

@unmanaged
export class Land {
  /** Its triangles, as `Triangles.shapes` has them, and the law that picks one by its area. */
  shapes: Doubles;
  byArea: Law;
  close: CloseSites = none<CloseSites>();
}

const MOST_TRIES = 10000;

function isClearOfSites(close: CloseSites, x: f64, y: f64, depth: f64): bool {
  const radius = close.minDistance + depth;
  const row = i32((y - close.south) * close.cellsPerMetre);
  const cell = row * close.columns + i32((x - close.west) * close.cellsPerMetre);
  for (let site = close.first[cell]; site < close.first[cell + 1]; site++) {
    const dx = x - close.points[2 * site];
    const dy = y - close.points[2 * site + 1];
    if (dx * dx + dy * dy < radius * radius) return false;
  }
  return true;
}

function drawPlace(population: Population, land: Land, id: i32, stream: Stream): void {
  const shape = land.shapes.from(6 * drawFromLaw(stream, land.byArea));
  const point = pointInTriangle(shape, nextWord(stream));
  population.x[id] = f64x2.extract_lane(point, 0);
  population.y[id] = f64x2.extract_lane(point, 1);
}

/** Places this many users, whose depths are drawn. Returns false if one finds no land that is clear of every site. */
export function drawPlaces(population: Population, land: Land, users: i32, stream: Stream): bool {
  // The first loop has no branch to mispredict, so the processor overlaps its turns.
  for (let id = 0; id < users; id++) drawPlace(population, land, id, stream);
  if (!exists(land.close)) return true;
  for (let id = 0; id < users; id++) {
    for (
      let tries = 0;
      !isClearOfSites(land.close, population.x[id], population.y[id], population.depth[id]);
      tries++
    ) {
      if (tries === MOST_TRIES) return false;
      drawPlace(population, land, id, stream);
    }
  }
  return true;
}
