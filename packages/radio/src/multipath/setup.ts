// A campaign's keys as the package channel takes them.
import { conditionsOf, meanLeakageOf, type Panel, type Setup } from "@chromacell/channel";
import type { Equipment, Mast } from "../large-scale/equipment.ts";
import type { Setting } from "../types.ts";

const CAR_KMH = 30;

/** Undefined under any other fading. */
export function multipathSetupOf({ users, radio }: Setting): Setup | undefined {
  const { propagation, multipath, antennas } = radio;
  if (!propagation || !multipath) return undefined;
  const { slants, rows, spacing, subbands } = multipath;
  const { model, carrierGhz, bandwidthMhz } = propagation;
  return {
    conditions: conditionsOf(model, carrierGhz),
    carrierGhz,
    array: { rows, columns: antennas / (rows * slants), slants, across: 1, spacing },
    terminal: { antennas: users.antennas, downtilt: 0 },
    subbands,
    bandwidthMhz,
  };
}

/** The speeds of users indoors and outdoors, in m/s. */
export function speedsOf({ users, radio }: Setting): Record<"indoorSpeed" | "outdoorSpeed", number> {
  const kmh = radio.multipath?.speedKmh ?? 0;
  return { indoorSpeed: kmh / 3.6, outdoorSpeed: (users.cars ? CAR_KMH : kmh) / 3.6 };
}

/**
 * A mast as it counts along the straight line. With two slants at either end, an antenna gets half of what a ray keeps
 * in one polarisation and sends across.
 */
export function withPolarization(mast: Mast, setting: Setting): Mast {
  const setup = multipathSetupOf(setting);
  if (!setup || (setup.array.slants === 1 && setup.terminal.antennas === 1)) return mast;
  const shareDb = 10 * Math.log10((1 + meanLeakageOf(setup.conditions.nlos)) / 2);
  return { ...mast, stations: mast.stations.map((one) => ({ ...one, gainDbi: one.gainDbi + shareDb })) };
}

/** `planeDegrees` is how far the kernel's plane is turned. An omnidirectional station has isotropic elements. */
export function panelOf(equipment: Equipment, elements: number, planeDegrees: number): Panel {
  const { azimuth, mechanicalTilt, tilt, beamwidth, gainDbi } = equipment;
  if (Number.isNaN(azimuth))
    return { bearing: 0, mechanicalTilt: 0, elements: 1, tilt: 0, beamwidth: Infinity, gainDbi };
  return { bearing: 90 - azimuth - planeDegrees, mechanicalTilt, elements, tilt, beamwidth, gainDbi };
}
