// Users that are all placed, by their ids: where each stands, and what lies between it and the open air
// (TR 38.901, 7.4.3). Lengths are metres, and losses are in octaves, that is, log2 of a power ratio.
import { Bytes, blocksOf, Column, Doubles, Floats, Ints } from "../column";
import { add, all, mul, normalQuantile, OCTAVES_PER_DB, sub } from "../math";
import { fadingLanes, nextUniform, nextWord } from "../random";
import { drawFromLaw } from "./inversion";
import { pointInTriangle } from "./users";

/** [id] The position, in the topology's frame. */
export let placeX = changetype<Doubles>(0);
export let placeY = changetype<Doubles>(0);
/** [id] 0 outdoors, and otherwise the floor, from 1 up to HIGHEST_FLOOR. */
export let placeFloor = changetype<Ints>(0);
/** [id] The distance to the outer wall. */
export let placeDepth = changetype<Floats>(0);
/** [id] The loss through the wall and the depth. */
export let placeLoss = changetype<Floats>(0);
/** [id] The key from which the user's line of sight and shadowing follow, for the whole drop. */
export let placeKey = changetype<Ints>(0);
/** [id] The bits IS_MEASURED, IS_EDGE and IS_INDOOR. */
export let placeFlags = changetype<Bytes>(0);

export const HIGHEST_FLOOR = 8;
export const INDOOR_LOSS_PER_METRE: f32 = 0.5 * OCTAVES_PER_DB;

export let indoorShare: f32;
export let highLossShare: f32;
/** With `hasFloors`, buildings have 4 to 8 floors. Otherwise everyone is on the ground floor. */
export let hasFloors: bool;
/** A depth is the lesser of two uniforms up to this. */
export let deepest: f32;
/** The low-loss wall's mean and deviation, and then the high-loss wall's. */
export let walls = changetype<Floats>(0);

/** The land, as triangles of six numbers each (a corner and two sides), and the law that picks one by its area. */
export let landTriangles = changetype<Doubles>(0);
export let landTable = changetype<Ints>(0);
export let landGuide = changetype<Ints>(0);
export let landGuideBits: i32;

/** No user's wall is nearer to a site than this. */
export let minDistance: f32;
/**
 * A grid of square cells over the land. Cell c lists the sites that can be too near, from `firstClose[c]` on.
 * A site at infinity ends the list. With no column, no site can be too near.
 */
export let closeSites = changetype<Doubles>(0);
export let firstClose = changetype<Ints>(0);
export let gridWest: f64;
export let gridSouth: f64;
export let gridColumns: i32;
export let gridCellsPerMetre: f64;

const MOST_TRIES = 10000;

/** Draws the keys and the buildings of this many users, four at once. */
export function drawBuildings(users: i32): void {
  for (let id = 0; id < users; id += 2) changetype<Column<u64>>(placeKey)[id >> 1] = nextWord();
  if (indoorShare === 0) return;
  for (let b = 0; b < blocksOf(users); b++) {
    const isIndoor = f32x4.lt(nextUniform(fadingLanes), all(indoorShare));
    const isHighLoss = f32x4.lt(nextUniform(fadingLanes), all(highLossShare));
    const floors = add(all(4), f32x4.floor(mul(nextUniform(fadingLanes), all(5))));
    const floor = hasFloors ? f32x4.ceil(mul(nextUniform(fadingLanes), floors)) : all(1);
    const depth = mul(f32x4.pmin(nextUniform(fadingLanes), nextUniform(fadingLanes)), all(deepest));
    const normal = normalQuantile(sub(mul(nextUniform(fadingLanes), all(2)), all(1)));
    const spread = mul(normal, v128.bitselect(walls.splat(3), walls.splat(1), isHighLoss));
    const wall = add(v128.bitselect(walls.splat(2), walls.splat(0), isHighLoss), spread);
    placeFloor.setBlock(b, v128.and(i32x4.trunc_sat_f32x4_s(floor), isIndoor));
    placeDepth.setBlock(b, v128.and(depth, isIndoor));
    placeLoss.setBlock(b, v128.and(add(wall, mul(depth, all(INDOOR_LOSS_PER_METRE))), isIndoor));
  }
}

function isCloseTo(site: i32, point: v128, squaredRadius: f64): bool {
  const offset = f64x2.sub(point, closeSites.block(site));
  const squares = f64x2.mul(offset, offset);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) < squaredRadius;
}

function isClearOfSites(id: i32): bool {
  const x = placeX[id];
  const y = placeY[id];
  const radius = f64(minDistance + placeDepth[id]);
  const row = i32((y - gridSouth) * gridCellsPerMetre);
  const sites = firstClose.from(row * gridColumns + i32((x - gridWest) * gridCellsPerMetre));
  // A cell that lists no site tries the next in the list, which is too far. That spares a branch that would mispredict.
  let site = sites[0];
  do if (isCloseTo(site, f64x2(x, y), radius * radius)) return false;
  while (++site < sites[1]);
  return true;
}

function drawPlace(id: i32): void {
  const triangle = landTriangles.from(6 * drawFromLaw(landTable, landGuide, landGuideBits));
  const point = pointInTriangle(triangle, nextWord());
  placeX[id] = f64x2.extract_lane(point, 0);
  placeY[id] = f64x2.extract_lane(point, 1);
}

/** Places users uniformly on the land that is clear of every site. Returns false if one finds no such land. */
export function drawPlaces(users: i32): bool {
  // The first loop has no branch to mispredict, so the processor overlaps its turns.
  for (let id = 0; id < users; id++) drawPlace(id);
  if (gridColumns === 0) return true;
  for (let id = 0, tries = 0; id < users; ) {
    if (isClearOfSites(id)) {
      id++;
      tries = 0;
    } else if (tries++ === MOST_TRIES) return false;
    else drawPlace(id);
  }
  return true;
}
