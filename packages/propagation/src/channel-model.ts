import { lossAt, SCENARIOS } from "./scenarios.ts";
import type { ChannelModel, Propagation } from "./types.ts";

/**
 * The standard's formulas start at this many metres along the ground. A nearer user gets the loss at this distance.
 */
const LEAST_DISTANCE = 10;

/** The density of thermal noise, kT, at 290 K. */
const THERMAL_NOISE_DBM_PER_HZ = -174;

/** A receiver's noise over the whole carrier, in dBm. */
export const noiseDbmOf = (bandwidthMhz: number, noiseFigureDb: number): number =>
  THERMAL_NOISE_DBM_PER_HZ + 10 * Math.log10(bandwidthMhz * 1e6) + noiseFigureDb;

/** A scenario with its constants worked out once. `propagationFaults` says whether the standard covers it. */
export function channelModel(propagation: Propagation): ChannelModel {
  const { breakpoint, near, far, blocked, losProbability } = SCENARIOS[propagation.model](propagation);
  const { bandwidthMhz, noiseFigureDb, transmitPowerDbm, stationHeight, userHeight } = propagation;
  const noiseDbm = noiseDbmOf(bandwidthMhz, noiseFigureDb);
  const squaredRise = (stationHeight - userHeight) ** 2;
  return {
    snrDb: transmitPowerDbm - noiseDbm,
    losProbability,
    pathLoss(distance, los) {
      const ground = Math.max(distance, LEAST_DISTANCE);
      const direct = Math.sqrt(ground * ground + squaredRise);
      const log = Math.LOG10E * Math.log(direct);
      const inSight = lossAt(ground <= breakpoint ? near : far, direct, log);
      return los ? inSight : Math.max(inSight, lossAt(blocked, direct, log));
    },
    shadowing: (distance, los) => (los ? (distance <= breakpoint ? near : far) : blocked).shadowing,
  };
}
