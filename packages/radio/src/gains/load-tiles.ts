import type { Topology } from "@chromacell/geometry";
import { channelModel } from "@chromacell/propagation";
import { FLOOR_CLASSES, PATH_BLOCKS } from "../../generated/kernel.ts";
import { hasFarField } from "../choices.ts";
import type { Kernel } from "../kernel.ts";
import { planeX, planeY, type Stations } from "../load-stations.ts";
import type { RadioOptions } from "../types.ts";
import { type Mast, median } from "./equipment.ts";
import { type Belt, type Box, NEAR_MASTS, type Tile, type Tiling, tilePlane } from "./tiles.ts";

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
    handicap: powers.map((power) => 10 ** ((usual - power) / (10 * exponent))),
    stations: Int32Array.from(masts, (mast) => mast.stations.length),
    exponent,
  };
  const tiling = tilePlane(places, stations, boxOf(topology, stations), topology.maxRange ?? Infinity);
  tilings.set(topology, { key, tiling });
  return tiling;
}

type ListName = "nearMasts" | "nearStations" | "farMasts" | "farStations" | "beltMasts";
type StartsName = "firstNearMast" | "firstNearStation" | "firstFarMast" | "firstFarStation" | "firstBeltMast";

/** Lays lists end to end. Returns their whole length, and that of the longest. */
function loadLists(
  kernel: Kernel,
  startsName: StartsName,
  name: ListName,
  lists: readonly Int32Array[],
): [number, number] {
  const starts = kernel.column(startsName, Int32Array, lists.length + 1);
  for (const [i, list] of lists.entries()) starts[i + 1] = starts[i] + list.length;
  const entries = kernel.column(name, Int32Array, starts[lists.length]);
  for (const [i, list] of lists.entries()) entries.set(list, starts[i]);
  return [entries.length, lists.reduce((most, { length }) => Math.max(most, length), 0)];
}

/** The stations of some masts, in their order, padded with `padding` to a multiple of `multiple`. */
function stationsOf(list: Int32Array, masts: readonly Mast[], multiple: number, padding: number): Int32Array {
  const count = list.reduce((sum, mast) => sum + masts[mast].stations.length, 0);
  const found = new Int32Array(multiple * Math.ceil(count / multiple)).fill(padding);
  let at = 0;
  for (const mast of list) for (const { station } of masts[mast].stations) found[at++] = station;
  return found;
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

/** Gives the kernel what it needs to draw far masts in sight. Returns the most stations that a user can have so. */
function loadFarSight(
  kernel: Kernel,
  { tiles, belts }: Tiling,
  masts: number,
  stations: number,
  { propagation }: RadioOptions,
): number {
  kernel.column(
    "tileX",
    Float32Array,
    tiles.map(({ x }) => x),
  );
  kernel.column(
    "tileY",
    Float32Array,
    tiles.map(({ y }) => y),
  );
  const ranges = kernel.column("sightRange", Float32Array, tiles.length);
  if (!propagation) return 0;
  const { losProbability } = channelModel(propagation);
  ranges.set(tiles.map((tile) => sightRangeOf(tile, belts, losProbability)));
  kernel.column(
    "innerBelt",
    Int32Array,
    tiles.map(({ belt }) => belt),
  );
  kernel.column(
    "beltDistance",
    Float32Array,
    belts.map(({ distance }) => distance),
  );
  kernel.column(
    "outerBelt",
    Int32Array,
    belts.map(({ outer }) => outer),
  );
  loadLists(
    kernel,
    "firstBeltMast",
    "beltMasts",
    belts.map(({ masts }) => masts),
  );
  const most = 4 * Math.ceil((MOST_SIGHTED * (stations / masts)) / 4);
  kernel.set("mostSighted", most);
  kernel.reserve("beltsInRange", Int32Array, belts.length);
  kernel.reserve("beltBounds", Float32Array, belts.length);
  kernel.reserve("beltHazards", Float32Array, belts.length);
  kernel.reserve("sightedMasts", Int32Array, masts);
  kernel.reserve("candidateDraws", Float32Array, masts);
  kernel.reserve("sightedGains", Float32Array, 4 * most);
  return most;
}

function loadScratch(kernel: Kernel, masts: number, stations: number): void {
  kernel.column("paths", Float32Array, 4 * PATH_BLOCKS * masts);
  kernel.column("laneGains", Float32Array, 4 * stations);
}

/** Tells the kernel which masts each user hears. Returns the number of tiles, and the most entries of a user's gains. */
export function loadTiles(
  kernel: Kernel,
  topology: Topology,
  masts: readonly Mast[],
  stations: Stations,
  radio: RadioOptions,
  floors: number,
): { tiles: number; width: number; sighted: number } {
  const { count } = stations;
  const isLarge = hasFarField(count, radio) && masts.length > 2.5 * NEAR_MASTS;
  const tiling = isLarge ? tilingOf(topology, masts, stations, radio) : undefined;
  if (!tiling || tiling.tiles.length === 1) {
    const every = new Int32Array(4 * Math.ceil(count / 4)).map((_, station) => station);
    loadLists(kernel, "firstNearMast", "nearMasts", [Int32Array.from(masts.keys())]);
    loadLists(kernel, "firstNearStation", "nearStations", [every]);
    loadScratch(kernel, masts.length, every.length);
    kernel.set("tiles", 1);
    return { tiles: 1, width: every.length, sighted: 0 };
  }

  const { tiles } = tiling;
  const [near, far] = [tiles.map((tile) => tile.near), tiles.map((tile) => tile.far)];
  const [, mostNear] = loadLists(kernel, "firstNearMast", "nearMasts", near);
  const [allFar, mostFar] = loadLists(kernel, "firstFarMast", "farMasts", far);
  const nearStations = near.map((list) => stationsOf(list, masts, 4, count));
  const farStations = far.map((list) => stationsOf(list, masts, 1, count));
  const [, nearWidth] = loadLists(kernel, "firstNearStation", "nearStations", nearStations);
  const sighted = loadFarSight(kernel, tiling, masts.length, count, radio);
  const width = nearWidth + sighted;
  kernel.reserve("heardStations", Int32Array, width);
  const [shares, farWidth] = loadLists(kernel, "firstFarStation", "farStations", farStations);
  const weights = kernel.column("farMastWeights", Float32Array, allFar);
  for (let i = 0, at = 0; i < tiles.length; at += tiles[i++].far.length) weights.set(tiles[i].farWeights, at);
  kernel.column("cutAt", Float32Array, tiling.cutAt);
  kernel.column("cutsX", Int32Array, tiling.cutsX);
  kernel.column("cutHalves", Int32Array, tiling.cutHalves);
  kernel.column("farShares", Float32Array, shares);
  kernel.column("farBeams", Float32Array, tiles.length);
  kernel.column("listedBeams", Float32Array, width);
  kernel.column("farLevels", Float32Array, FLOOR_CLASSES * tiles.length).fill(-Infinity);
  loadScratch(kernel, Math.max(mostNear, mostFar, sighted), Math.max(width, farWidth));
  kernel.set("tiles", tiles.length);
  for (const [i, { far }] of tiles.entries()) if (far.length > 0) kernel.call.averageFarMasts(i, floors);
  return { tiles: tiles.length, width, sighted };
}
