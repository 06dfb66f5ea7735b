// A drop's users, numbered through the half-regions. Uniform users get a position only when one is asked for.
import { Bytes, Doubles, Ints } from "../column";
import { periodX, periodY, squaredDistance, squaredDistances, stations } from "../network";
import { GOLDEN, keyOf, mix } from "../random";
import { countUpTo } from "../search";

/** The bits of a user's flags. */
export const IS_MEASURED: u8 = 1;
export const IS_EDGE: u8 = 2;
export const IS_INDOOR: u8 = 4;

const STEPS = (1 << 22) - 1;

/**
 * A half-region is the users with one strongest and one second strongest station. Station s has those from
 * `firstHalf[s]` up to `firstHalf[s + 1]`, and half-region h the users from `firstUser[h]` up to `firstUser[h + 1]`.
 */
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
/** The measured area is where a·x + b·y ≥ c for each side. Two sides make three blocks: of a, b and c. */
export let sides = changetype<Doubles>(0);
export let sidePairs: i32;

/** An edge user's nearest over second-nearest distance, squared, exceeds this. */
export let squaredEdgeRatio: f64;
/** With `edgeByGain`, an edge user's second strongest over strongest gain exceeds 2^`edgeOctaves` instead. */
export let edgeByGain: bool;
export let edgeOctaves: f32;

/** [user] These are filled only once all users are placed. */
export let userX = changetype<Doubles>(0);
export let userY = changetype<Doubles>(0);
export let userFlags = changetype<Bytes>(0);
/** [user] The id by which its source knows a user. Users that were drawn by half-region have none. */
export let userId = changetype<Ints>(0);
/** [id][rank] A placed user's strongest stations, or -1 past the last that it hears. */
export let strongest = changetype<Ints>(0);
export let ranks: i32;

let placed = false;
let positionKey: u64 = 0;

/** Starts a drop whose users have positions only by this key, unless they are all placed already. */
export function startUsers(high: u32, low: u32, allPlaced: bool): void {
  positionKey = keyOf(high, low);
  placed = allPlaced;
}

/** A cell's users are those from its first up to the next cell's first. */
export function firstInCell(station: i32): i32 {
  return firstUser[firstHalf[station]];
}

export function arePlaced(): bool {
  return placed;
}

function isWithinSides(pair: Doubles, x: v128, y: v128): v128 {
  return f64x2.ge(f64x2.add(f64x2.mul(pair.block(0), x), f64x2.mul(pair.block(1), y)), pair.block(2));
}

export function isMeasured(x: f64, y: f64): bool {
  const pairs = sides;
  if (sidePairs === 0) return true;
  const xs = f64x2.splat(x);
  const ys = f64x2.splat(y);
  // A rectangle's two pairs of sides need no loop. Any other shape has as many, or more.
  let inside = v128.and(isWithinSides(pairs, xs, ys), isWithinSides(pairs.from(6), xs, ys));
  if (sidePairs > 2) {
    let pair = 2;
    do inside = v128.and(inside, isWithinSides(pairs.from(6 * pair), xs, ys));
    while (++pair < sidePairs);
  }
  return i64x2.bitmask(inside) === 3;
}

export function isEdge(x: f64, y: f64, nearest: i32, second: i32): bool {
  return second >= 0 && squaredDistance(x, y, nearest) > squaredEdgeRatio * squaredDistance(x, y, second);
}

/** Adds IS_EDGE to the flags of the edge users among some, two at a time. It may touch one flag too many. */
export function flagEdges(
  count: i32,
  xs: Doubles,
  ys: Doubles,
  nearest: Ints,
  second: Ints,
  flags: Bytes,
): void {
  if (stations < 2) return;
  const ratio = f64x2.splat(squaredEdgeRatio);
  for (let i = 0; i < count; i += 2) {
    const x = xs.from(i).block(0);
    const y = ys.from(i).block(0);
    const reach = f64x2.mul(ratio, squaredDistances(x, y, second.from(i)));
    const edges = i64x2.bitmask(f64x2.gt(squaredDistances(x, y, nearest.from(i)), reach));
    const two = changetype<usize>(flags.from(i));
    store<u16>(two, load<u16>(two) | u16(((edges * 0x81) & 0x101) * IS_EDGE));
  }
}

/** A uniform point of a triangle, from the low 44 bits of a random word. */
export function pointInTriangle(triangle: Doubles, bits: u64): v128 {
  const u = i32(bits) & STEPS;
  const v = i32(bits >> 22) & STEPS;
  // A point of the unit square is mirrored into the half below the diagonal. The offsets keep it off the diagonal.
  const mirror = ((STEPS - u - v) >> 31) & STEPS;
  const along = f64x2.splat((f64(u ^ mirror) + 0.25) * (1.0 / (STEPS + 1)));
  const across = f64x2.splat((f64(v ^ mirror) + 0.25) * (1.0 / (STEPS + 1)));
  const offset = f64x2.add(f64x2.mul(along, triangle.block(1)), f64x2.mul(across, triangle.block(2)));
  return f64x2.add(triangle.block(0), offset);
}

/** A uniform user's x and y, keyed by its half-region and its rank there. */
export function sample(user: i32, half: i32): v128 {
  const bits = mix(positionKey + keyOf(half, user - firstUser[half]) * GOLDEN);
  // The word's top 20 bits pick the triangle.
  const pick = (i32(bits >> 44) << 11) + 1023;
  const first = firstTriangle[half];
  const triangle = triangles.from(6 * (first + countUpTo(triangleBounds.from(first), pick)));
  const point = pointInTriangle(triangle, bits);
  if (periodX === 0) return point;
  const period = f64x2(periodX, periodY);
  return f64x2.sub(point, f64x2.mul(period, f64x2.floor(f64x2.div(point, period))));
}

/** A uniform user's flags. */
function flagsAt(x: f64, y: f64, half: i32): u8 {
  return u8(isMeasured(x, y)) * IS_MEASURED + u8(isEdge(x, y, halfStation[half], halfSecond[half])) * IS_EDGE;
}

/** 0 if no user of a half-region can be measured, else 1. */
export function mayBeMeasured(half: i32): i32 {
  return placed ? 1 : halfMeasured[half];
}

export function placeUsers(): void {
  if (placed) return;
  for (let half = 0; half < halfRegions; half++) {
    for (let user = firstUser[half]; user < firstUser[half + 1]; user++) {
      const point = sample(user, half);
      userX[user] = f64x2.extract_lane(point, 0);
      userY[user] = f64x2.extract_lane(point, 1);
      userFlags[user] = flagsAt(userX[user], userY[user], half);
    }
  }
  placed = true;
}

export function halfOf(user: i32, station: i32): i32 {
  return firstHalf[station] + countUpTo(firstUser.from(firstHalf[station] + 1), user);
}

export function idOf(user: i32): i32 {
  return userId[user];
}
