import type { Topology } from "@chromacell/geometry";
import type { Arena } from "@chromacell/kernel";
import { channelModel } from "@chromacell/propagation";
import * as K from "../../generated/kernel.ts";
import { hasFarField } from "../choices.ts";
import type { RadioOptions } from "../types.ts";
import { type Mast, median } from "./equipment.ts";
import { allStations, padded, planeX, planeY, type Stations } from "./stations.ts";
import { type Belt, type Box, NEAR_MASTS, type Tile, type Tiling, tilePlane } from "./tiling.ts";

/** Under TR 38.901 a far site's mean gain, which its rare line of sight dominates, falls about this fast. */
const STANDARD_EXPONENT = 3.3;

/** A user draws about this many far masts in sight. Those further off are so many and so faint that their mean will do. */
const SIGHTED = 12;
/** The room for them. Where more turn up, which is rare, the furthest are left out. */
const MOST_SIGHTED = 28;

/** A site file's replicates share one topology, and so one tiling. */
const tilings = new WeakMap<Topology, { readonly key: string; readonly tiling: Tiling }>();

function boxOf({ window }: Topology, stations: Stations): Box {
  const [xs, ys] = [planeX, planeY].map((along) =>
    Array.from({ length: window.length / 2 }, (_, i) => along(stations, window[2 * i], window[2 * i + 1])),
  );
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

function tilingOf(
  topology: Topology,
  masts: readonly Mast[],
  stations: Stations,
  radio: RadioOptions,
): Tiling {
  const key = JSON.stringify(radio);
  const known = tilings.get(topology);
  if (known?.key === key) return known.tiling;
  const exponent = radio.propagation ? STANDARD_EXPONENT : radio.pathLossExponent;
  const powers = Float64Array.from(masts, (mast) => Math.max(...mast.stations.map(({ powerDb }) => powerDb)));
  const usual = median(powers);
  const places = {
    x: Float64Array.from(masts, (mast) => stations.x[mast.stations[0].station]),
    y: Float64Array.from(masts, (mast) => stations.y[mast.stations[0].station]),
    handicap: powers.map((power) => Math.exp((Math.LN10 * (usual - power)) / (10 * exponent))),
    stations: Int32Array.from(masts, (mast) => mast.stations.length),
    exponent,
  };
  const tiling = tilePlane(places, stations, boxOf(topology, stations), topology.maxRange ?? Infinity);
  tilings.set(topology, { key, tiling });
  return tiling;
}

/** The distance within which a tile's users can expect SIGHTED far masts in sight, by its belts from the inside out. */
function sightRangeOf(
  { belt }: Tile,
  belts: readonly Belt[],
  chanceAt: (distance: number) => number,
): number {
  for (let at = belt, expected = 0; at >= 0; at = belts[at].outer) {
    // A belt's masts lie, on average, about half as far again as its nearest.
    const usual = 1.5 * belts[at].distance;
    expected += belts[at].masts.length * chanceAt(usual);
    if (expected > SIGHTED) return usual;
  }
  return Infinity;
}

/** The kernel's tiles, with what a user needs to draw the far masts that it has in sight. */
export interface Tiles {
  readonly tiles: readonly K.Tile[];
  readonly tiling: K.Tiling;
  readonly sight?: K.FarSight;
}

/** Fills a list of stations up to a whole block with its last. */
function withPadding(stations: number[]): number[] {
  while (stations.length % 4 > 0) stations.push(stations[stations.length - 1]);
  return stations;
}

function loadFarSight(arena: Arena, masts: number, belts: number, stations: number): K.FarSight {
  const scratch = { masts, thresholds: masts, belts, bounds: belts, hazards: belts };
  const most = padded(MOST_SIGHTED * (stations / masts));
  return new K.FarSight(arena, { ...scratch, most, skipLogs: K.DRAWN_AHEAD, uniforms: K.DRAWN_AHEAD });
}

/** Lists the masts that count one by one in each tile. `addresses` is [mast], and gives their records. */
export function loadTiles(
  arena: Arena,
  topology: Topology,
  masts: readonly Mast[],
  addresses: Int32Array,
  stations: Stations,
  radio: RadioOptions,
): Tiles {
  const isLarge = hasFarField(stations.count, radio) && masts.length > 2.5 * NEAR_MASTS;
  const cut = isLarge ? tilingOf(topology, masts, stations, radio) : undefined;
  if (!cut || cut.tiles.length === 1) {
    const every = allStations(stations);
    const tile = new K.Tile(arena, {
      nearMasts: addresses,
      nearCount: masts.length,
      stations: every,
      blocks: every.length / 4,
    });
    return {
      tiles: [tile],
      tiling: new K.Tiling(arena, { count: 1, tiles: [tile.address], cutAt: 0, cutsX: 0, halves: 0 }),
    };
  }

  const recordsOf = (list: Int32Array): Int32Array => list.map((mast) => addresses[mast]);
  const stationsIn = (list: Int32Array): number[] => {
    const found: number[] = [];
    for (const mast of list) for (const { station } of masts[mast].stations) found.push(station);
    return found;
  };
  const { propagation, lineOfSight = "drawn" } = radio;
  const chanceAt =
    propagation && lineOfSight === "drawn" ? channelModel(propagation).losProbability : undefined;
  const belts: K.Belt[] = [];
  for (const { masts, distance, outer } of chanceAt ? cut.belts : [])
    belts.push(
      new K.Belt(arena, { masts: recordsOf(masts), count: masts.length, distance, outer: belts[outer] }),
    );
  const tiles = cut.tiles.map((tile) => {
    const { x, y, near, far, farWeights } = tile;
    const [listed, farStations] = [withPadding(stationsIn(near)), stationsIn(far)];
    return new K.Tile(arena, {
      nearMasts: recordsOf(near),
      nearCount: near.length,
      stations: listed,
      blocks: listed.length / 4,
      x,
      y,
      farMasts: recordsOf(far),
      farWeights,
      farCount: far.length,
      farStations,
      farShares: farStations.length,
      farStationCount: farStations.length,
      farLevels: K.HIGHEST_FLOOR + 1,
      belt: belts[tile.belt],
      sightRange: chanceAt && sightRangeOf(tile, cut.belts, chanceAt),
    });
  });
  return {
    tiles,
    tiling: new K.Tiling(arena, { ...cut, count: tiles.length, tiles: tiles.map(({ address }) => address) }),
    sight: chanceAt && loadFarSight(arena, masts.length, belts.length, stations.count),
  };
}
