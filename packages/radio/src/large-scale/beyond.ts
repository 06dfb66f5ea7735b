// A random layout stands for the whole plane, so the stations beyond its window count by their mean. By Campbell's
// theorem, a user whose border is R(θ) away in the direction θ gets ∫ T(R(θ)) dθ, where T(R) = ∫ m(r)·r dr from R on,
// and m(r) is the mean gain from one square metre at the distance r. Lengths are metres.
import { type GeneratedLayout, type Topology, withSectors } from "@chromacell/geometry";
import type { Arena } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import type { Setting } from "../types.ts";
import { relativePowers } from "./equipment.ts";
import { loadModel } from "./load-model.ts";
import { floorHeightsOf } from "./load-scenario.ts";
import { loadNetwork, stationsOf } from "./stations.ts";

type RandomLayout = Extract<GeneratedLayout, { density: number }>;

/** m is sampled this often in each doubling of the distance, until past any breakpoint, and at this many bearings. */
const STEPS_PER_OCTAVE = 4;
const FURTHEST = 4e6;
const BEARINGS = 36;
/** The steps of ∫ dθ toward each half of a side. */
const ANGLES = 8;

/** A random layout's replicates share one table. */
let known: { readonly key: string; readonly levels: Float32Array } | undefined;

/** One site of each tier, at the origin, with the tier's sites per square metre. */
function tiersOf({ density, sectors = 1, smallCells }: RandomLayout): [Topology, number][] {
  const site = { stations: new Float64Array(2), window: new Float64Array(2), margin: 0, wrapAround: false };
  const first: [Topology, number] = [withSectors(site, sectors, 0), density / 1e6];
  if (!smallCells) return [first];
  const deployment = {
    site: Int32Array.of(0),
    azimuth: Float64Array.of(Number.NaN),
    height: Float64Array.of(smallCells.height ?? Number.NaN),
    powerOffsetDb: Float64Array.of(smallCells.powerDb),
  };
  return [first, [{ ...site, deployment }, smallCells.density / 1e6]];
}

/** [floor][radius] m, from the kernel's own model: each tier's site is the far field of a tile that circles it. */
function meanGains(
  arena: Arena,
  layout: RandomLayout,
  setting: Setting,
  radii: readonly number[],
): Float64Array[] {
  const means = floorHeightsOf(setting).map(() => new Float64Array(radii.length));
  const { averageFarMasts } = arena.functions(K.kernel);
  for (const [site, density] of tiersOf(layout)) {
    const stations = stationsOf(site);
    const { model, masts } = loadModel(arena, site, loadNetwork(arena, site, stations), stations, setting);
    const farLevels = arena.column(Float32Array, means.length);
    const far = { farMasts: masts, farWeights: [1], farCount: 1, farShares: stations.count, farLevels };
    const tile = new K.Tile(arena, { ...far, nearMasts: 0, nearCount: 0, stations: 0, blocks: 0 });
    model.levels = arena.column(Float32Array, 4 * stations.count);
    for (const [i, radius] of radii.entries()) {
      for (let bearing = 0; bearing < BEARINGS; bearing++) {
        tile.x = radius * Math.sin((2 * Math.PI * bearing) / BEARINGS);
        tile.y = radius * Math.cos((2 * Math.PI * bearing) / BEARINGS);
        averageFarMasts(model.address, tile.address);
        for (const [floor, mean] of means.entries())
          mean[i] += (density / BEARINGS) * Math.exp(Math.LN2 * farLevels[floor]);
      }
    }
  }
  return means;
}

/** T, from m at the `radii`. Between two radii, and past the last, m is taken to be a power of r, which is exact for the power law. */
function tailOf(mean: Float64Array, radii: readonly number[]): (radius: number) => number {
  const step = Math.LN2 / STEPS_PER_OCTAVE;
  // With u = ln r, the integrand is m·r² du.
  const integrand = radii.map((radius, i) => mean[i] * radius * radius);
  const last = radii.length - 1;
  const fall = Math.log(integrand[last - STEPS_PER_OCTAVE] / integrand[last]) / Math.LN2;
  const logTails = new Float64Array(radii.length);
  for (let i = last, tail = integrand[last] / fall; i >= 0; i--) {
    logTails[i] = Math.log(tail);
    const change = i > 0 ? Math.log(integrand[i - 1] / integrand[i]) : 0;
    tail += step * integrand[i] * (change === 0 ? 1 : Math.expm1(change) / change);
  }
  return (radius) => {
    const place = Math.max(0, Math.log(radius / radii[0]) / step);
    const i = Math.min(Math.floor(place), last - 1);
    return Math.exp(logTails[i] + (logTails[i + 1] - logTails[i]) * (place - i));
  };
}

/** ∫ T dθ toward a side that is `distance` away, from its nearest point to a corner that is `length` along it. */
function towardSide(tail: (radius: number) => number, distance: number, length: number): number {
  const step = Math.atan2(length, distance) / ANGLES;
  let total = 0;
  for (let i = 0; i < ANGLES; i++) total += tail(distance / Math.cos((i + 0.5) * step));
  return total * step;
}

/** The nodes of a side that lie in each octave of the distance from the border. A torus has one value, so it needs none. */
function nodesPerOctave({ wrapAround }: RandomLayout, side: number, nearest: number): number {
  return wrapAround ? 0 : (K.BEYOND_NODES - 1) / Math.log2(side / 2 / nearest);
}

function tabulate(arena: Arena, layout: RandomLayout, setting: Setting, nearest: number): Float32Array {
  const { width, height, wrapAround } = layout;
  const count = STEPS_PER_OCTAVE * Math.max(2, Math.ceil(Math.log2(FURTHEST / nearest))) + 1;
  const radii = Array.from(
    { length: count },
    (_, i) => nearest * Math.exp((Math.LN2 * i) / STEPS_PER_OCTAVE),
  );
  // On a torus, the nearest images fill a window whose centre is the user.
  const [xs, ys] = [width, height].map((side) =>
    Array.from({ length: K.BEYOND_NODES }, (_, node) =>
      wrapAround ? side / 2 : nearest * Math.exp((Math.LN2 * node) / nodesPerOctave(layout, side, nearest)),
    ),
  );
  const levels = meanGains(arena, layout, setting, radii).flatMap((mean) => {
    const tail = tailOf(mean, radii);
    const quarter = (a: number, b: number): number => towardSide(tail, a, b) + towardSide(tail, b, a);
    const levelAt = (x: number, y: number): number =>
      Math.log2(
        quarter(x, y) + quarter(width - x, y) + quarter(x, height - y) + quarter(width - x, height - y),
      );
    return ys.flatMap((y) => xs.map((x) => levelAt(x, y)));
  });
  return Float32Array.from(levels);
}

/** The mean from beyond the window, if the setting's layout has one. */
export function loadBeyond(arena: Arena, topology: Topology, setting: Setting): K.Beyond | undefined {
  const { layout, radio, users } = setting;
  if (!layout || !("beyond" in layout) || layout.beyond !== "plane") return undefined;
  const { width, height, density } = layout;
  // A station that is nearer than a user's own, which is usually this far, would serve the user.
  const nearest = Math.min(500 / Math.sqrt(density), width / 4, height / 4);
  const key = JSON.stringify([
    layout,
    radio,
    Boolean(users.indoorShare),
    users.highLossShare,
    users.minDistance,
  ]);
  if (known?.key !== key) known = { key, levels: tabulate(arena, layout, setting, nearest) };
  const powers = relativePowers(topology, radio).map((decibels) => Math.exp((Math.LN10 * decibels) / 10));
  const total = powers.reduce((sum, power) => sum + power, 0);
  return new K.Beyond(arena, {
    halfWidth: width / 2,
    halfHeight: height / 2,
    nearest,
    nodesPerOctaveX: nodesPerOctave(layout, width, nearest),
    nodesPerOctaveY: nodesPerOctave(layout, height, nearest),
    levels: known.levels,
    weights: powers.map((power) => power / total),
  });
}
