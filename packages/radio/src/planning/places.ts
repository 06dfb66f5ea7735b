// What a map shows: the stations and rates of an outdoor user at given places, with no shadowing, and with the losses
// in and out of sight averaged in decibels. It uses the kernel's own gains and link model.
import type { Topology } from "@chromacell/geometry";
import { Arena, addressOf } from "@chromacell/kernel";
import type { Plan } from "@chromacell/patterns";
import { newInterferers } from "../allocation/interferers.ts";
import type { RadioOptions } from "../types.ts";
import { placeAt } from "../users/batches.ts";
import type { Placement } from "../users/placement.ts";
import { ExpectedRates } from "./expected-rates.ts";
import { largestCluster } from "./plan-network.ts";

/** Per place, its strongest and second strongest station, or -1 where there is none. */
export interface BestServers {
  readonly station: Int32Array;
  readonly second: Int32Array;
}

export interface PlaceRates extends BestServers {
  /** The pattern in which `coloring` serves the place, or -1. */
  readonly pattern: Int32Array;
  /**
   * The expected rate in a slot, in bit/s/Hz. Where `coloring` leaves the place out, it is the rate that its cluster
   * would give. It is NaN where there are too few antennas or stations for that cluster.
   */
  readonly coloring: Float32Array;
  readonly uncoordinated: Float32Array;
}

function serversOf({ strongest, ranks, total }: Placement): BestServers {
  const [station, second] = [0, 1].map((rank) =>
    new Int32Array(total).map((_, id) => strongest[id * ranks + rank]),
  );
  return { station, second };
}

/** `points` is flat: x0, y0, x1, y1, ... */
export function bestServers(topology: Topology, radio: RadioOptions, points: Float64Array): BestServers {
  return Arena.use((arena) => serversOf(placeAt(arena, topology, radio, points, 2).placement));
}

/** Per place, its strongest station's SINR in dB, with no beams and every station at its whole power. */
export function sinrAtPlaces(topology: Topology, radio: RadioOptions, points: Float64Array): Float32Array {
  return Arena.use((arena) => {
    const { scene, placement } = placeAt(arena, topology, radio, points, 2);
    const { total, x, y } = placement;
    const { station } = serversOf(placement);
    const { address, gains, weak, noise } = newInterferers(scene, 1, 4);
    const loads = arena.column(Float32Array, scene.stations.count).fill(1);
    scene.call.setLoads(scene.scale.address, addressOf(loads));
    return new Float32Array(total).map((_, id) => {
      scene.call.rankInterferers(address, 0, id, x[id], y[id], station[id]);
      return -10 * Math.log10(gains[0] + gains[1] + gains[2] + gains[3] + weak[0] + noise[0]);
    });
  });
}

export function ratesAtPlaces(
  { topology, coloring }: Pick<Plan, "topology" | "coloring">,
  radio: RadioOptions,
  points: Float64Array,
): PlaceRates {
  // All the clusters of a colouring have one size.
  const stations = topology.stations.length / 2;
  const member = coloring.mates.findIndex((mate) => mate >= 0);
  let size = 2;
  if (member >= 0) {
    const ring = coloring.mates.subarray(member - (member % stations));
    for (let mate = ring[ring[member % stations]]; mate !== member % stations; mate = ring[mate]) size++;
  }

  return Arena.use((arena) => {
    const { scene, placement } = placeAt(arena, topology, radio, points, size);
    const { total, strongest, x, y } = placement;
    const interferers = newInterferers(scene, 1, 8);
    const rates = new ExpectedRates(scene, interferers, 1);
    const [onlyRow, loads] = [arena.column(Int32Array, 1), arena.column(Float32Array, stations).fill(1)];
    const clusterAt = (id: number): Int32Array => strongest.slice(id * size, (id + 1) * size).sort();
    const rateAt = (id: number, cluster: ArrayLike<number>): number => {
      const station = strongest[id * size];
      if (station < 0 || cluster[0] < 0 || cluster.length > largestCluster(radio)) return Number.NaN;
      scene.call.rankInterferers(interferers.address, 0, id, x[id], y[id], station);
      return rates.of(onlyRow, station, cluster)[0];
    };
    const patterns = Array.from({ length: coloring.count }, (_, i) =>
      coloring.mates.subarray(i * stations, (i + 1) * stations),
    );
    const pattern = new Int32Array(total).map((_, id) => {
      const cluster = clusterAt(id);
      return patterns.findIndex((next) =>
        cluster.every((station, i) => next[station] === cluster[(i + 1) % size]),
      );
    });

    scene.call.setLoads(scene.scale.address, addressOf(loads));
    const uncoordinated = new Float32Array(total).map((_, id) => rateAt(id, []));
    const inCluster = new Float32Array(total).map((_, id) =>
      pattern[id] < 0 ? rateAt(id, clusterAt(id)) : 0,
    );
    for (const [i, next] of patterns.entries()) {
      for (let s = 0; s < stations; s++) loads[s] = Number(radio.interference === "all" || next[s] >= 0);
      scene.call.setLoads(scene.scale.address, addressOf(loads));
      for (let id = 0; id < total; id++) if (pattern[id] === i) inCluster[id] = rateAt(id, clusterAt(id));
    }
    return { ...serversOf(placement), pattern, coloring: inCluster, uncoordinated };
  });
}
