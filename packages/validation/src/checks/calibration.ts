import type { GeneratedLayout } from "@chromacell/geometry";
import { PROPAGATION_DEFAULTS, type Propagation } from "@chromacell/propagation";
import type { Histogram, UserOptions } from "@chromacell/radio";
import type { Laboratory } from "../laboratory.ts";
import type { CalibrationPoint, Check } from "../types.ts";
import { holds } from "../verdict.ts";
import { COMPANY_CURVES, type CompanyCurves } from "./company-curves.ts";

/** The spacing of sites and a user's least distance from one, in metres (TR 38.901, Table 7.8-1). */
const SCENARIOS = { uma: { spacing: 500, minDistance: 35 }, umi: { spacing: 200, minDistance: 10 } };
const MILLIMETRE_WAVES = { transmitPowerDbm: 35, bandwidthMhz: 100 };

/** With 57 stations, this is 228,000 users. */
const [USERS_PER_STATION, DROPS] = [100, 40];

/** How far, in dB, each quantity may be from the companies' median. */
const QUANTITIES = [
  ["coupling_loss_db", "coupling loss", 1],
  ["geometry_sir_db", "SIR", 0.4],
  ["geometry_sinr_db", "SINR", 1],
] as const;

/** The value in dB below which a share of the users lie. A bin is 0.1 dB wide. */
function quantileOf({ total, firstBin, counts }: Histogram, share: number): number {
  let left = share * total;
  for (const [bin, count] of counts.entries()) {
    if (left <= count) return (firstBin + bin + left / count) / 10;
    left -= count;
  }
  return Number.NaN;
}

/** The network of both of 3GPP's calibrations. */
export function networkOf({ scenario, carrierGhz }: Pick<CalibrationPoint, "scenario" | "carrierGhz">): {
  layout: GeneratedLayout;
  propagation: Propagation;
  users: Pick<UserOptions, "indoorShare" | "minDistance">;
} {
  const { spacing, minDistance } = SCENARIOS[scenario];
  return {
    layout: { kind: "hex", rings: 2, spacing, perturbation: 0, margin: 0, wrapAround: true, sectors: 3 },
    propagation: { ...PROPAGATION_DEFAULTS[scenario], carrierGhz, ...(carrierGhz > 6 && MILLIMETRE_WAVES) },
    users: { indoorShare: 0.8, minDistance },
  };
}

function simulateSetUp(lab: Laboratory, curves: CompanyCurves): readonly Histogram[] {
  const { layout, propagation, users } = networkOf(curves);
  const experiment = {
    users: { ...users, perStation: USERS_PER_STATION },
    radio: { propagation, interference: "all" },
    // No scheme here reads the plan.
    patterns: { surveyUsers: 1 },
  } as const;
  const plans = lab.plansFor(1, layout, experiment);
  const [outcome] = lab.run(plans, {
    ...experiment,
    scheme: "uncoordinated",
    drops: DROPS,
    percentiles: true,
  });
  return outcome.histograms ?? [];
}

/** One of 3GPP's set-ups, at every fifth percentile of its users. */
export function setUpChecks(lab: Laboratory, curves: CompanyCurves): Check[] {
  const { scenario, carrierGhz, bands } = curves;
  const histograms = simulateSetUp(lab, curves);
  return QUANTITIES.map(([quantity, label, limit]) => {
    const histogram = histograms.find((each) => each.quantity === quantity);
    const points = bands[quantity].median.map((median, i): CalibrationPoint => {
      const percentile = 5 * (i + 1);
      const simulated = histogram ? quantileOf(histogram, percentile / 100) : Number.NaN;
      const [least, most] = [bands[quantity].least[i], bands[quantity].most[i]];
      return { scenario, carrierGhz, quantity, percentile, simulated, median, least, most };
    });
    lab.calibration.push(...points);
    const worst = Math.max(...points.map(({ simulated, median }) => Math.abs(simulated - median)));
    return holds(
      `${scenario}, ${carrierGhz} GHz: ${label}, worst gap in dB`,
      "3GPP's median",
      worst,
      "<=",
      limit,
    );
  });
}

/** Sectors, antennas, buildings, path loss and association together, against the companies that calibrated TR 38.901. */
export function calibrationChecks(lab: Laboratory): Check[] {
  return COMPANY_CURVES.flatMap((curves) => setUpChecks(lab, curves));
}
