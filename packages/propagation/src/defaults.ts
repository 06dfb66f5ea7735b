import type { Propagation } from "./types.ts";

const COMMON = { bandwidthMhz: 20, noiseFigureDb: 9, userHeight: 1.5 };

/** Each scenario at the heights of TR 38.901, with a link budget usual for it. */
export const PROPAGATION_DEFAULTS: Readonly<Record<Propagation["model"], Propagation>> = {
  uma: { model: "uma", carrierGhz: 3.5, transmitPowerDbm: 49, stationHeight: 25, ...COMMON },
  umi: { model: "umi", carrierGhz: 3.5, transmitPowerDbm: 44, stationHeight: 10, ...COMMON },
  rma: { model: "rma", carrierGhz: 0.7, transmitPowerDbm: 49, stationHeight: 35, ...COMMON },
};
