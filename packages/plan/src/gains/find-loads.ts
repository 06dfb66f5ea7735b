// Finds the loads that give a study's utilisations, from short runs with no coordination.
import type { CellFigures } from "./read-results.ts";
import { loadedIn, sumOf } from "./study.ts";
import type { Load, Study } from "./types.ts";

/** Runs a study, and gives each load's figures by station. */
export type Pilot = (study: Study, round: number) => Promise<readonly (readonly CellFigures[])[]>;

/** More load also brings more interference, so the load grows only as about this power of the utilisation. */
const EXPONENT = 0.6;

/** A first guess at the load that fills a station, in bit/s/Hz. */
const FULL_LOAD = 2.5;

/** The load for another utilisation. */
const scaled = (mbps: number, from: number, to: number): number =>
  mbps * Math.exp(EXPONENT * Math.log(to / from));

/** One mean settles sooner than each cell's own. */
const ROUNDS = { mean: 2, cells: 3 };

/** A cell's rate is drawn toward the network's as if it had also been busy for this share of the time at that rate. */
const PRIOR_UTILIZATION = 0.03;

/** [station] The Mbit/s that it is offered. Where the load follows the users, that is only known from what it served. */
export function offeredOf({ weights }: Study, mbps: number, cells: readonly CellFigures[]): Float64Array {
  if (!weights) return Float64Array.from(cells, ({ servedMbps }) => servedMbps);
  const scale = (mbps * loadedIn(weights)) / sumOf(weights);
  return weights.map((weight) => weight * scale);
}

/** A station's load over its rate. Unlike its share of busy slots, that does not depend on how many files happened to come. */
export const utilizationOf = (offered: number, { busyMbps }: CellFigures): number =>
  Math.min(1, offered / (busyMbps ?? Infinity));

export function meanUtilization(offered: Float64Array, cells: readonly CellFigures[]): number {
  const used = cells
    .filter(({ busyMbps }) => busyMbps)
    .map((cell) => utilizationOf(offered[cell.station], cell));
  return sumOf(used) / (used.length || 1);
}

/** [station] The loads that would give each its target if no rate changed, by the rates of all rounds so far. The later count for more. */
function loadsFor(targets: Float64Array, rounds: readonly (readonly CellFigures[])[]): Float64Array {
  const totalOf = (of: (cell: CellFigures) => number): Float64Array =>
    targets.map((_, station) => sumOf(rounds.map((cells, round) => (round + 1) * of(cells[station]))));
  const [served, busy] = [totalOf(({ servedMbps }) => servedMbps), totalOf(({ utilization }) => utilization)];
  const usual = sumOf(served) / sumOf(busy);
  return targets.map(
    (target, s) => (target * (served[s] + PRIOR_UTILIZATION * usual)) / (busy[s] + PRIOR_UTILIZATION),
  );
}

/** The study with a load in Mbit/s for each of its utilisations. */
export async function findLoads(given: Study, bandwidthMhz: number, pilot: Pilot): Promise<Study> {
  const { targets } = given;
  const guess = (load: Load): Load =>
    load.utilization ? { ...load, mbps: scaled(FULL_LOAD * bandwidthMhz, 1, load.utilization) } : load;
  let study = { ...given, loads: given.loads.map(guess) };
  const sought = given.loads.filter(({ utilization }) => utilization).length;
  const history: (readonly CellFigures[])[] = [];
  for (let round = 0; sought > 0 && round < ROUNDS[targets ? "cells" : "mean"]; round++) {
    const results = await pilot({ ...study, loads: study.loads.slice(0, sought), decisive: 0 }, round);
    history.push(results[0]);
    const shared = targets ? { ...study, weights: loadsFor(targets, history) } : study;
    const next = (load: Load, i: number): Load => {
      if (!load.utilization || !load.mbps) return load;
      const found = meanUtilization(offeredOf(shared, load.mbps, results[i]), results[i]);
      return found > 0 ? { ...load, mbps: scaled(load.mbps, found, load.utilization) } : load;
    };
    study = { ...shared, loads: study.loads.map(next) };
  }
  return study;
}
