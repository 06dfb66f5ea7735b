import type { Propagation, PropagationFault } from "./types.ts";

type Ranges = Record<PropagationFault["key"], readonly [least: number, most: number, unit: string]>;

/** The standard leaves the link budget open. These catch a figure typed in hertz or in milliwatts. */
const BUDGET = {
  bandwidthMhz: [0.01, 2000, "MHz"],
  transmitPowerDbm: [-30, 90, "dBm"],
  noiseFigureDb: [0, 30, "dB"],
} as const;

/**
 * The ranges of TR 38.901, Table 7.4.1-1, with two changes. The table fixes urban stations at 25 m and 10 m, but
 * real masts vary, so a range is allowed. Users under `uma` stop at 13 m, above which the table's breakpoint is
 * random.
 */
const RANGES: Record<Propagation["model"], Ranges> = {
  uma: {
    carrierGhz: [0.5, 100, "GHz"],
    stationHeight: [10, 150, "m"],
    userHeight: [1.5, 13, "m"],
    ...BUDGET,
  },
  umi: {
    carrierGhz: [0.5, 100, "GHz"],
    stationHeight: [3, 25, "m"],
    userHeight: [1.5, 22.5, "m"],
    ...BUDGET,
  },
  rma: { carrierGhz: [0.5, 30, "GHz"], stationHeight: [10, 150, "m"], userHeight: [1, 10, "m"], ...BUDGET },
};

/** Every setting that the scenario does not cover. */
export function propagationFaults(propagation: Propagation): PropagationFault[] {
  const ranges = RANGES[propagation.model];
  return (Object.keys(ranges) as PropagationFault["key"][]).flatMap((key) => {
    const [least, most, unit] = ranges[key];
    const value = propagation[key];
    if (value >= least && value <= most) return [];
    return {
      key,
      message: `must be from ${least} to ${most} ${unit} under ${propagation.model}, not ${value}`,
    };
  });
}
