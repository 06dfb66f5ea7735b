// The plane in tiles, each with a list of the masts whose paths to its users are worked out one by one. A small network
// is one tile that lists every mast. In a large one the other masts count by their mean, estimated from a weighted
// sample of them. src/large-scale/tiling.ts makes the lists, which hold masts by their addresses.
import { Floats, Ints, none } from "../../../kernel/assembly/column";
import { recordAt } from "./network";

/** The masts that became far at one cut of the tree above a tile. */
@unmanaged
export class Belt {
  masts: Ints;
  count: i32;
  /** None of them is nearer than this to any user of the tile. */
  distance: f32;
  outer: Belt = none<Belt>();
}

@unmanaged
export class Tile {
  nearMasts: Ints;
  nearCount: i32;
  /** The stations of those masts, padded to `blocks` whole blocks with the last. */
  stations: Ints;
  blocks: i32;

  /** Its centre. */
  x: f32 = 0;
  y: f32 = 0;
  /** The sample of far masts, with the number of masts that each stands for. */
  farMasts: Ints = none<Ints>();
  farWeights: Floats = none<Floats>();
  farCount: i32 = 0;
  /** The sample's stations, with each one's share of the far mean outdoors. */
  farStations: Ints = none<Ints>();
  farShares: Floats = none<Floats>();
  farStationCount: i32 = 0;
  /** [floor] log2 of the far masts' summed mean gain, before any wall. */
  farLevels: Floats = none<Floats>();
  /** Its innermost belt. Far masts within `sightRange` are drawn in sight one by one, and are out of it in the mean. */
  belt: Belt = none<Belt>();
  sightRange: f32 = 0;

  /** The last `farLoadOf`, and its slot. */
  farLoad: f32 = 0;
  slot: i32 = 0;
}

/** The tiles, and a k-d tree over them. */
@unmanaged
export class Tiling {
  count: i32;
  tiles: Ints;
  /** [node] It is cut at `cutAt`, across x if `cutsX`. */
  cutAt: Floats;
  cutsX: Ints;
  /** [node][2] Its halves below and above the cut. A half h < 0 is the tile −1 − h. */
  halves: Ints;
}

/** The number of the tile that holds a place of the plane. */
export function tileAt(tiling: Tiling, x: f32, y: f32): i32 {
  if (tiling.count === 1) return 0;
  let node = 0;
  do node = tiling.halves[2 * node + i32(select(x, y, tiling.cutsX[node]) >= tiling.cutAt[node])];
  while (node >= 0);
  return -1 - node;
}

export function tileOf(tiling: Tiling, index: i32): Tile {
  return recordAt<Tile>(tiling.tiles, index);
}

/** The share of its far mean that a tile gets in a slot, from `radiated` [station]. */
export function farLoadOf(tile: Tile, radiated: Floats, slot: i32): f32 {
  if (tile.slot !== slot) {
    let total: f32 = 0;
    for (let i = 0; i < tile.farStationCount; i++) total += tile.farShares[i] * radiated[tile.farStations[i]];
    tile.farLoad = total;
    tile.slot = slot;
  }
  return tile.farLoad;
}
