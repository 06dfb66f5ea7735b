// TR 38.901, 7.8.2: the multipath model, against the companies that calibrated it.
import type { Setup } from "@chromacell/channel";
import { SECTOR_ANTENNA, type ServingLink } from "@chromacell/radio";
import type { Laboratory } from "../laboratory.ts";
import type { Check, FullQuantity } from "../types.ts";
import { allAtMost, holds, STANDARD_ERRORS } from "../verdict.ts";
import { networkOf } from "./calibration.ts";
import { FULL_CURVES, type FullCurves } from "./full-curves.ts";
import { azimuthSpreadOf, eigenvaluesOf, spreadOf } from "./spreads.ts";

/** With 57 stations, this is 5,700 users. So few stand in a drop that they hardly share their spreads. */
const [USERS_PER_STATION, DROPS] = [2, 50];

type Measures = Partial<Record<FullQuantity, number>>;

const decibels = (power: number): number => 10 * Math.log10(power);

/**
 * Users attach by the power of port 0. In configuration 1 that is one slant of a panel of 4 x 4 elements, steered 12°
 * down. In configuration 2 it is one of 2 x 2 vertical elements.
 */
const CONFIGURATIONS = [
  {
    column: { elements: 4, tilt: 12 },
    ports: { slants: 2, rows: 1 },
    across: 4,
    measure({ couplingLossDb, sirDb, rays: raysOf }: ServingLink): Measures {
      const rays = raysOf();
      return {
        config1_coupling_loss_db: couplingLossDb,
        config1_sir_db: sirDb,
        config1_delay_spread_ns: 1e9 * spreadOf(rays, "delay"),
        config1_asd_deg: azimuthSpreadOf(rays, "aod"),
        config1_zsd_deg: spreadOf(rays, "zod"),
        config1_asa_deg: azimuthSpreadOf(rays, "aoa"),
        config1_zsa_deg: spreadOf(rays, "zoa"),
      };
    },
  },
  {
    column: { elements: 1, tilt: 0 },
    ports: { slants: 1, rows: 2 },
    across: 1,
    measure({ couplingLossDb, sirDb, channel }: ServingLink): Measures {
      const [largest, smallest] = eigenvaluesOf(channel()).map(decibels);
      return {
        config2_coupling_loss_db: couplingLossDb,
        config2_sir_db: sirDb,
        config2_largest_singular_db: largest,
        config2_smallest_singular_db: smallest,
        config2_singular_ratio_db: largest - smallest,
      };
    },
  },
] as const;

/** Each quantity's values over the users of a set-up, in rising order. */
function sampleSetUp(lab: Laboratory, curves: FullCurves, drops: number): Map<FullQuantity, Float64Array> {
  const { layout, propagation, users } = networkOf(curves);
  const samples = new Map<FullQuantity, Float64Array>();
  for (const { column, ports, across, measure } of CONFIGURATIONS) {
    const radio = {
      propagation,
      antennas: 4,
      fading: "multipath",
      farField: "exact",
      sectorAntenna: { ...SECTOR_ANTENNA, ...column },
      multipath: { ...ports, spacing: [0.5, 0.5], speedKmh: 0, subbands: 1, csiDelayMs: 0 },
    } as const;
    const adjust = (setup: Setup): Setup => ({
      ...setup,
      array: { ...setup.array, across },
      terminal: { antennas: 2, downtilt: 90 },
    });
    const all: Measures[] = [];
    const experiment = { radio, users: { ...users, perStation: USERS_PER_STATION }, drops };
    lab.visitLinks(layout, experiment, adjust, (link) => all.push(measure(link)));
    for (const quantity of Object.keys(all[0]) as FullQuantity[])
      samples.set(quantity, Float64Array.from(all, (one) => one[quantity] ?? Number.NaN).sort());
  }
  return samples;
}

/** How far each quantity may be from the companies' mean, in dB. */
const LIMITS = [
  ["config1_coupling_loss_db", "coupling loss, configuration 1", 2],
  ["config1_sir_db", "SIR, configuration 1", 1],
  ["config2_coupling_loss_db", "coupling loss, configuration 2", 2],
  ["config2_sir_db", "SIR, configuration 2", 1],
  ["config2_largest_singular_db", "largest singular value", 0.5],
  ["config2_smallest_singular_db", "smallest singular value", 2.5],
] as const;

const SPREADS: readonly FullQuantity[] = ["config1_delay_spread_ns", "config1_asd_deg", "config1_zsd_deg"];

/** The value below which a share of a sorted sample lies, with its standard error from the ranks about it. */
function quantileOf(sorted: Float64Array, share: number): { value: number; error: number } {
  const ranks = Math.sqrt(sorted.length * share * (1 - share));
  const at = (errors: number): number => sorted[Math.floor(sorted.length * share + errors * ranks)];
  return { value: at(0), error: (at(2) - at(-2)) / 4 };
}

/** One of 3GPP's set-ups, at every fifth percentile of its users. */
export function fullSetUpChecks(lab: Laboratory, setUp: FullCurves, drops: number = DROPS): Check[] {
  const { scenario, carrierGhz, curves } = setUp;
  const points = [...sampleSetUp(lab, setUp, drops)].flatMap(([quantity, sorted]) =>
    curves[quantity].mean.map((median, i) => {
      const percentile = 5 * (i + 1);
      const { value: simulated, error } = quantileOf(sorted, percentile / 100);
      const [least, most] = [curves[quantity].least?.[i] ?? null, curves[quantity].most?.[i] ?? null];
      return { scenario, carrierGhz, quantity, percentile, simulated, median, least, most, error };
    }),
  );
  lab.calibration.push(...points.map(({ error: _, ...point }) => point));
  const name = `${scenario}, ${carrierGhz} GHz`;
  const gaps = LIMITS.map(([quantity, label, limit]) => {
    const own = points
      .filter((point) => point.quantity === quantity)
      .map(({ simulated, median, error }) => ({ value: Math.abs(simulated - median), error }));
    return allAtMost(`${name}: ${label}, worst gap in dB`, "3GPP's mean", limit, own);
  });
  const spreads = points.filter(({ quantity }) => SPREADS.includes(quantity));
  const inside = spreads.filter(
    ({ simulated, least, most, error }) =>
      Math.max(Number(least) - simulated, simulated - Number(most)) <= STANDARD_ERRORS * error,
  );
  const label = `${name}: share of the percentiles of delay spread, ASD and ZSD in the band`;
  return [...gaps, holds(label, "3GPP's companies", inside.length / spreads.length, ">=", 0.9)];
}

export function fullCalibrationChecks(lab: Laboratory): Check[] {
  return FULL_CURVES.flatMap((setUp) => fullSetUpChecks(lab, setUp));
}
