import { ringsImage, type Topology } from "@chromacell/geometry";
import type { Arena } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";

/** A count, rounded up to whole blocks of four. */
export const padded = (count: number): number => 4 * Math.ceil(count / 4);

/** The plane in which the kernel works: about an origin in the middle of the window, so that single precision serves. */
export interface Plane {
  readonly origin: readonly [number, number];
  /** The cosine and sine of the angle by which it is turned. Only wrapped rings turn it. */
  readonly turn: readonly [number, number];
  /** The sides of the rectangle that repeats, or zeros. */
  readonly period: readonly [number, number];
  /** Whether the middle of each rectangle has an image too, which makes the images a hexagonal lattice. */
  readonly isStaggered: boolean;
}

/** The stations in the kernel's plane. */
export interface Stations extends Plane {
  readonly count: number;
  readonly x: Float32Array;
  readonly y: Float32Array;
}

function middle(points: Float64Array, axis: number): number {
  let sum = 0;
  for (let i = axis; i < points.length; i += 2) sum += points[i];
  return (2 * sum) / points.length;
}

function planeOf({ window, wrapAround, rings }: Topology): Plane {
  const origin = [middle(window, 0), middle(window, 1)] as const;
  if (!rings || !wrapAround)
    return { origin, turn: [1, 0], period: wrapAround ? [window[4], window[5]] : [0, 0], isStaggered: false };
  const [x, y] = ringsImage(rings);
  const length = Math.sqrt(x * x + y * y);
  return {
    origin,
    turn: [x / length, y / length],
    period: [length, Math.sqrt(3) * length],
    isStaggered: true,
  };
}

/** A position of the topology, in the kernel's plane. */
export function planeX({ origin, turn }: Plane, x: number, y: number): number {
  return turn[0] * (x - origin[0]) + turn[1] * (y - origin[1]);
}

export function planeY({ origin, turn }: Plane, x: number, y: number): number {
  return turn[0] * (y - origin[1]) - turn[1] * (x - origin[0]);
}

/** The length of an offset in the kernel's plane, to the nearest image. */
export function wrappedLength({ period, isStaggered }: Plane, offsetX: number, offsetY: number): number {
  const dx = period[0] ? Math.abs(offsetX - period[0] * Math.round(offsetX / period[0])) : offsetX;
  const dy = period[1] ? Math.abs(offsetY - period[1] * Math.round(offsetY / period[1])) : offsetY;
  const squared = dx * dx + dy * dy;
  if (!isStaggered) return Math.sqrt(squared);
  const [ex, ey] = [dx - period[0] / 2, dy - period[1] / 2];
  return Math.sqrt(Math.min(squared, ex * ex + ey * ey));
}

export function stationsOf(topology: Topology): Stations {
  const { stations } = topology;
  const count = stations.length / 2;
  const plane = planeOf(topology);
  const [x, y] = [new Float32Array(count), new Float32Array(count)];
  for (let s = 0; s < count; s++) {
    x[s] = planeX(plane, stations[2 * s], stations[2 * s + 1]);
    y[s] = planeY(plane, stations[2 * s], stations[2 * s + 1]);
  }
  return Object.assign(plane, { count, x, y });
}

/** The stations in order, padded to whole blocks with the last. */
export function allStations({ count }: Stations): Int32Array {
  const list = new Int32Array(padded(count));
  for (let entry = 0; entry < list.length; entry++) list[entry] = Math.min(entry, count - 1);
  return list;
}

export function loadNetwork(arena: Arena, topology: Topology, stations: Stations): K.Network {
  const { count, x, y, origin, turn, period, isStaggered } = stations;
  return new K.Network(arena, {
    stations: count,
    points: topology.stations,
    x,
    y,
    originX: origin[0],
    originY: origin[1],
    turnCos: turn[0],
    turnSin: turn[1],
    periodX: period[0],
    periodY: period[1],
    isStaggered,
  });
}
