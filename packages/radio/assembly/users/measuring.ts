// Which users are measured, and which are edge users.
import { Doubles } from "../../../kernel/assembly/column";
import { Network, squaredDistance } from "../large-scale/network";

/** The bits of a user's flags. */
export const IS_MEASURED: u8 = 1;
export const IS_EDGE: u8 = 2;
export const IS_INDOOR: u8 = 4;

@unmanaged
export class Measuring {
  network: Network;
  /** The measured area is where a·x + b·y ≥ c for each of its sides. Columns are [side], and a block is two sides. */
  a: Doubles;
  b: Doubles;
  c: Doubles;
  sidePairs: i32;
  /** An edge user's nearest over second-nearest distance, squared, exceeds this. */
  squaredEdgeRatio: f64;
  /** With `edgeByGain`, an edge user's second strongest over strongest gain exceeds 2^`edgeOctaves` instead. */
  edgeByGain: bool;
  edgeOctaves: f32;
}

/** For each of a pair of sides, whether a place lies beyond it. */
export function liesBeyond(measuring: Measuring, pair: i32, x: f64, y: f64): v128 {
  const east = f64x2.mul(measuring.a.block(pair), f64x2.splat(x));
  const north = f64x2.mul(measuring.b.block(pair), f64x2.splat(y));
  return f64x2.lt(f64x2.add(east, north), measuring.c.block(pair));
}

export function isMeasured(measuring: Measuring, x: f64, y: f64): bool {
  let beyond = i32x4.splat(0);
  for (let pair = 0; pair < measuring.sidePairs; pair++)
    beyond = v128.or(beyond, liesBeyond(measuring, pair, x, y));
  return !v128.any_true(beyond);
}

/** The rule by distance. `second` is -1 where there is no other station. */
export function isEdge(measuring: Measuring, x: f64, y: f64, nearest: i32, second: i32): bool {
  if (second < 0) return false;
  const reach = measuring.squaredEdgeRatio * squaredDistance(measuring.network, x, y, second);
  return squaredDistance(measuring.network, x, y, nearest) > reach;
}

/** The flags of an outdoor user whose stations go by distance. */
export function flagsAt(measuring: Measuring, x: f64, y: f64, nearest: i32, second: i32): u8 {
  return (
    u8(isMeasured(measuring, x, y)) * IS_MEASURED + u8(isEdge(measuring, x, y, nearest, second)) * IS_EDGE
  );
}
