// A drop's users, numbered through the half-regions. A half-region is the users with one strongest and one second
// strongest station. Uniform users get a position only when one is asked for.
import { Bytes, Doubles, Ints, none } from "../../../kernel/assembly/column";
import { GOLDEN, keyOf, mix } from "../../../kernel/assembly/random";
import { countUpTo } from "../../../kernel/assembly/search";
import { flagsAt, IS_EDGE, isEdge, Measuring } from "./measuring";
import { pointInHalf, Triangles } from "./triangles";

@unmanaged
export class Users {
  measuring: Measuring;
  total: i32;
  halfRegions: i32 = 0;
  /** Station s has the half-regions from `firstHalf[s]` up to `firstHalf[s + 1]`. */
  firstHalf: Ints;
  /** [half-region] Its station, its second station or -1, and its number of users. */
  halfStation: Ints;
  halfSecond: Ints;
  halfCount: Ints;
  /** Half-region h has the users from `firstUser[h]` up to `firstUser[h + 1]`. */
  firstUser: Ints;

  /** [user] These hold only while `arePlaced`. */
  arePlaced: bool = false;
  x: Doubles = none<Doubles>();
  y: Doubles = none<Doubles>();
  flags: Bytes = none<Bytes>();

  /** [user] Its id, which does not depend on its stations. Uniform users have none, and go by their numbers. */
  ids: Ints = none<Ints>();
  /** [id][rank] The strongest stations of a user that has an id, and -1 past the last that reaches it. */
  strongest: Ints = none<Ints>();
  ranks: i32;

  /** Where uniform users fall, and the drop's key to their positions. */
  triangles: Triangles = none<Triangles>();
  positionKey: u64;
}

/** A cell's users are those from its first up to the next cell's first. */
export function firstInCell(users: Users, station: i32): i32 {
  return users.firstUser[users.firstHalf[station]];
}

/** The half-region of a user of this station's cell. */
export function halfOf(users: Users, user: i32, station: i32): i32 {
  const first = users.firstHalf[station];
  return first + countUpTo(users.firstUser.from(first + 1), user);
}

/** [rank] The strongest stations of a user that has an id. */
export function strongestOf(users: Users, user: i32): Ints {
  return users.strongest.from(users.ids[user] * users.ranks);
}

/** 0 if no user of a half-region can be measured, else 1. */
export function mayBeMeasured(users: Users, half: i32): i32 {
  return users.arePlaced ? 1 : users.triangles.mayBeMeasured[half];
}

/** A uniform user's x and y as two doubles, keyed by its half-region and its rank there. */
export function positionOf(users: Users, user: i32, half: i32): v128 {
  const bits = mix(users.positionKey + keyOf(half, user - users.firstUser[half]) * GOLDEN);
  const point = pointInHalf(users.triangles, half, bits);
  const network = users.measuring.network;
  if (network.periodX === 0) return point;
  const period = f64x2(network.periodX, network.periodY);
  return f64x2.sub(point, f64x2.mul(period, f64x2.floor(f64x2.div(point, period))));
}

/** Adds IS_EDGE to the `flags` of the edge users among `count` uniform ones. All columns are [user of those]. */
export function flagEdges(
  measuring: Measuring,
  count: i32,
  x: Doubles,
  y: Doubles,
  nearest: Ints,
  second: Ints,
  flags: Bytes,
): void {
  for (let i = 0; i < count; i++)
    flags[i] |= u8(isEdge(measuring, x[i], y[i], nearest[i], second[i])) * IS_EDGE;
}

/** Gives every uniform user its position and flags. */
export function placeUsers(users: Users): void {
  for (let half = 0; half < users.halfRegions; half++) {
    for (let user = users.firstUser[half]; user < users.firstUser[half + 1]; user++) {
      const point = positionOf(users, user, half);
      const x = f64x2.extract_lane(point, 0);
      const y = f64x2.extract_lane(point, 1);
      users.x[user] = x;
      users.y[user] = y;
      users.flags[user] = flagsAt(users.measuring, x, y, users.halfStation[half], users.halfSecond[half]);
    }
  }
  users.arePlaced = true;
}
