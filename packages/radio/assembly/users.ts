// A drop's users, numbered through the half-regions. Uniform users get a position only when one is asked for.
import { Bytes, Doubles, Ints } from "./column";
import { periodX, periodY, squaredDistance } from "./network";
import { GOLDEN, keyOf, mix } from "./random";

export const MEASURED: u8 = 1;
export const EDGE: u8 = 2;

export let halfRegions: i32;
export let firstHalf = changetype<Ints>(0);
export let halfStation = changetype<Ints>(0);
export let halfSecond = changetype<Ints>(0);
export let halfCount = changetype<Ints>(0);
export let firstUser = changetype<Ints>(0);

/** Per half-region: 0 if none of it is measured, 1 if all is, 2 if the margin crosses it. */
export let halfMeasured = changetype<Bytes>(0);
export let firstTriangle = changetype<Ints>(0);
/** Seven numbers each: the half-region's share up to and with it, a corner, and two sides. */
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
  const share = f64(i64(mix(key) >> 32)) / 4294967296;
  const first = firstTriangle[half];
  let at = first;
  for (let t = first; t < firstTriangle[half + 1] - 1; t++) at += i32(share >= triangles[7 * t]);
  const triangle = triangles.from(7 * at);

  // A point of the unit square, mirrored into the half below its diagonal.
  const bits = mix(key + GOLDEN);
  const mirror = u32(0) - u32(u32(bits) > ~u32(bits >> 32));
  const u = (f64(i64(u32(bits) ^ mirror)) + 0.5) / 4294967296;
  const v = (f64(i64(u32(bits >> 32) ^ mirror)) + 0.5) / 4294967296;
  let x = triangle[1] + u * triangle[3] + v * triangle[5];
  let y = triangle[2] + u * triangle[4] + v * triangle[6];
  if (periodX > 0) {
    x -= periodX * floor(x / periodX);
    y -= periodY * floor(y / periodY);
  }
  xs[0] = x;
  ys[0] = y;
  const measured = halfMeasured[half] === 2 ? isMeasured(x, y) : halfMeasured[half] === 1;
  return u8(measured) * MEASURED + u8(isEdge(x, y, halfStation[half], halfSecond[half])) * EDGE;
}

/** Returns a user's flags and, at least where it is measured, writes its position. */
export function locate(user: i32, half: i32, xs: Doubles, ys: Doubles): u8 {
  if (!placed) return halfMeasured[half] ? sample(user, half, xs, ys) : 0;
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
  const first = firstHalf[station];
  const end = firstHalf[station + 1];
  let half = first;
  for (let h = first + 1; h < end; h++) half += i32(firstUser[h] <= user);
  return half;
}

export function idOf(user: i32): i32 {
  return changetype<usize>(userId) ? userId[user] : user;
}
