// Users that are all placed, by their ids: where each stands, and what lies between it and the open air
// (TR 38.901, 7.4.3). Lengths are metres, and losses are in octaves.
import { Doubles, Floats, gather, Ints } from "../../../kernel/assembly/column";
import { OCTAVES_PER_DB } from "../../../kernel/assembly/math";
import { Network, planeX, planeY } from "./network";

export const HIGHEST_FLOOR = 8;
export const INDOOR_LOSS_PER_METRE: f32 = 0.5 * OCTAVES_PER_DB;

/** Columns are [id]. */
@unmanaged
export class Population {
  /** The position, in the topology's frame. */
  x: Doubles;
  y: Doubles;
  /** 0 outdoors, and otherwise the floor, from 1 up to HIGHEST_FLOOR. */
  floor: Ints;
  /** The distance to the outer wall, and the loss through that wall. */
  depth: Floats;
  wallLoss: Floats;
  /** The key from which the user's line of sight and shadowing follow, for the whole drop. */
  key: Ints;
}

/** The users whose paths are being worked out, one to a lane. Their positions are in the plane. */
@unmanaged
export class FourUsers {
  x: v128;
  y: v128;
  height: v128;
  depth: v128;
  wallLoss: v128;
  key: v128;
  floor: v128;
  /** All bits are set for a user indoors. */
  isIndoor: v128;
}

/** Takes the users with the first four of `ids`. `floorHeights` is [floor]. */
export function takeUsers(
  users: FourUsers,
  network: Network,
  population: Population,
  floorHeights: Floats,
  ids: Ints,
): void {
  const x = population.x;
  const y = population.y;
  const a = ids[0];
  const b = ids[1];
  const c = ids[2];
  const d = ids[3];
  users.x = f32x4(
    planeX(network, x[a], y[a]),
    planeX(network, x[b], y[b]),
    planeX(network, x[c], y[c]),
    planeX(network, x[d], y[d]),
  );
  users.y = f32x4(
    planeY(network, x[a], y[a]),
    planeY(network, x[b], y[b]),
    planeY(network, x[c], y[c]),
    planeY(network, x[d], y[d]),
  );
  users.depth = gather(population.depth, ids);
  users.wallLoss = gather(population.wallLoss, ids);
  users.key = gather(population.key, ids);
  users.floor = gather(population.floor, ids);
  users.height = floorHeights.lookUp(users.floor);
  users.isIndoor = i32x4.gt_s(users.floor, i32x4.splat(0));
}
