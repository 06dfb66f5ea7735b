// A drop's users, numbered through the half-regions. Uniform users get a position only when one is asked for.
import { Bytes, Doubles, Ints } from "./column";
import { periodX, periodY, squaredDistance } from "./network";
import { GOLDEN, keyOf, mix } from "./random";
import { firstAtLeast } from "./search";

export const MEASURED: u8 = 1;
export const EDGE: u8 = 2;

export let halfRegions: i32;
export let firstHalf = changetype<Ints>(0);
export let halfStation = changetype<Ints>(0);
export let halfSecond = changetype<Ints>(0);
export let halfCount = changetype<Ints>(0);
export let firstUser = changetype<Ints>(0);

/** Per half-region: 0 if it lies wholly in the margin. */
export let halfMeasured = changetype<Bytes>(0);
export let firstTriangle = changetype<Ints>(0);
/** Per triangle, the last 31-bit word that picks it within its half-region. */
export let triangleBounds = changetype<Ints>(0);
/** Six numbers each: a corner, and two sides. */
export let triangles = changetype<Doubles>(0);
/** The measured area is where a·x + b·y ≥ c for each (a, b, c). */
export let sides = changetype<Doubles>(0);
export let sideCount: i32;
export let squaredEdgeRatio: f64;

/** Where all users are placed. */
export let userX = changetype<Doubles>(0);
export let userY = changetype<Doubles>(0);
export let userFlags = changetype<Bytes>(0);
/** A user's number in its source, where that is not its number here. */
export let userId = changetype<Ints>(0);
let placed = false;
let positionKey: u64 = 0;

export function startUsers(high: u32, low: u32, allPlaced: bool): void {
  positionKey = keyOf(high, low);
  placed = allPlaced;
}

export function isMeasured(x: f64, y: f64): bool {
  let inside = 1;
  for (let s = 0; s < 3 * sideCount; s += 3) inside &= i32(sides[s] * x + sides[s + 1] * y >= sides[s + 2]);
  return bool(inside);
}

export function isEdge(x: f64, y: f64, nearest: i32, second: i32): bool {
  return second >= 0 && squaredDistance(x, y, nearest) > squaredEdgeRatio * squaredDistance(x, y, second);
}

/** Writes a uniform user's position, keyed by its half-region and its rank there, and returns its flags. */
function sample(user: i32, half: i32, xs: Doubles, ys: Doubles): u8 {
  const key = positionKey + keyOf(half, 2 * (user - firstUser[half])) * GOLDEN;
  const triangle = triangles.from(6 * firstAtLeast(triangleBounds, firstTriangle[half], i32(mix(key) >> 33)));

  // A point of the unit square, mirrored into the half below its diagonal.
  const bits = mix(key + GOLDEN);
  const mirror = u32(0) - u32(u32(bits) > ~u32(bits >> 32));
  const u = (f64(i64(u32(bits) ^ mirror)) + 0.5) / 4294967296;
  const v = (f64(i64(u32(bits >> 32) ^ mirror)) + 0.5) / 4294967296;
  let x = triangle[0] + u * triangle[2] + v * triangle[4];
  let y = triangle[1] + u * triangle[3] + v * triangle[5];
  if (periodX > 0) {
    x -= periodX * floor(x / periodX);
    y -= periodY * floor(y / periodY);
  }
  xs[0] = x;
  ys[0] = y;
  return u8(isMeasured(x, y)) * MEASURED + u8(isEdge(x, y, halfStation[half], halfSecond[half])) * EDGE;
}

/** 0 if no user of a half-region can be measured, else 1. */
export function mayBeMeasured(half: i32): i32 {
  return placed ? 1 : halfMeasured[half];
}

/** Writes a user's position, and returns its flags. */
export function locate(user: i32, half: i32, xs: Doubles, ys: Doubles): u8 {
  if (!placed) return sample(user, half, xs, ys);
  xs[0] = userX[user];
  ys[0] = userY[user];
  return userFlags[user];
}

export function placeUsers(): void {
  if (placed) return;
  for (let half = 0; half < halfRegions; half++) {
    for (let user = firstUser[half]; user < firstUser[half + 1]; user++) {
      userFlags[user] = sample(user, half, userX.from(user), userY.from(user));
    }
  }
  placed = true;
}

export function halfOf(user: i32, station: i32): i32 {
  return firstAtLeast(firstUser, firstHalf[station] + 1, user + 1) - 1;
}

export function idOf(user: i32): i32 {
  return changetype<usize>(userId) ? userId[user] : user;
}
