import type { Topology } from "@chromacell/geometry";
import type { Kernel } from "./kernel.ts";
import type { RadioOptions } from "./types.ts";

/** Stations as the kernel has them: in single precision, about an origin in the middle of the window. */
export interface Stations {
  readonly count: number;
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly origin: readonly [number, number];
  /** The torus's sides, or zeros. */
  readonly period: readonly [number, number];
}

function middle(points: Float64Array, axis: number): number {
  let sum = 0;
  for (let i = axis; i < points.length; i += 2) sum += points[i];
  return (2 * sum) / points.length;
}

export function loadStations(kernel: Kernel, topology: Topology, radio: RadioOptions): Stations {
  const { stations, window, wrapAround } = topology;
  const count = stations.length / 2;
  const origin = [middle(window, 0), middle(window, 1)] as const;
  const period = wrapAround ? ([window[4], window[5]] as const) : ([0, 0] as const);
  const x = kernel.column("stationX", Float32Array, count);
  const y = kernel.column("stationY", Float32Array, count);
  for (let s = 0; s < count; s++) {
    x[s] = stations[2 * s] - origin[0];
    y[s] = stations[2 * s + 1] - origin[1];
  }
  kernel.column("stationPoints", Float64Array, stations);
  kernel.set("stations", count);
  kernel.set("antennas", radio.antennas);
  kernel.set("usersPerSlot", radio.usersPerSlot);
  kernel.set("originX", origin[0]);
  kernel.set("originY", origin[1]);
  kernel.set("periodX", period[0]);
  kernel.set("periodY", period[1]);
  return { count, x, y, origin, period };
}
