// Step 2: a scenario's parameters in each propagation condition, with Tables 7.5-7 to 7.5-9.
import type { Propagation } from "@chromacell/propagation";
import { type Columns, RURAL_MACRO, urbanMacro, urbanMicro } from "./tables.ts";
import type { Condition, Conditions, ZenithLaw } from "./types.ts";

const NO_HEIGHTS = { perHeight: 0, perMetreAbove: 0, perMetreBelow: 0 };

function join({ los, nlos, indoor }: Columns, inSight: ZenithLaw, blocked: ZenithLaw): Conditions {
  return {
    los: { ...los, zenith: inSight },
    nlos: { ...nlos, zenith: blocked },
    indoorLos: { ...indoor, zenith: inSight },
    indoorNlos: { ...indoor, zenith: blocked },
  };
}

function uma(carrierGhz: number): Conditions {
  // Below 6 GHz the parameters are those of 6 GHz.
  const lg = Math.log10(Math.max(carrierGhz, 6));
  const common = { ...NO_HEIGHTS, floor: -0.5, perKm: -2.1, perHeight: -0.01 };
  const urbanOffset = {
    limit: 7.66 * lg - 5.96,
    slope: 0.208 * lg - 0.782,
    nearest: 25,
    level: 2.03 - 0.13 * lg,
    perHeight: -0.07,
  };
  return join(
    urbanMacro(lg),
    { ...common, constant: 0.75, deviation: 0.4 },
    { ...common, constant: 0.9, deviation: 0.49, urbanOffset },
  );
}

function umi(carrierGhz: number): Conditions {
  const common = { ...NO_HEIGHTS, perMetreAbove: 0.01, deviation: 0.35 };
  const urbanOffset = { limit: 0, slope: -1.5, nearest: 10, level: 3.3, perHeight: 0 };
  return join(
    // Below 2 GHz the parameters are those of 2 GHz.
    urbanMicro(Math.log10(1 + Math.max(carrierGhz, 2))),
    { ...common, floor: -0.21, constant: 0.83, perKm: -14.8, perMetreBelow: 0.01 },
    { ...common, floor: -0.5, constant: 0.2, perKm: -3.1, urbanOffset },
  );
}

function rma(): Conditions {
  const common = { ...NO_HEIGHTS, floor: -1, perHeight: -0.01 };
  const conditions = join(
    RURAL_MACRO,
    { ...common, constant: 0.22, perKm: -0.17, deviation: 0.34 },
    { ...common, constant: 0.28, perKm: -0.19, deviation: 0.3, hasRuralOffset: true },
  );
  // The rural table has one column for indoor users, whatever their outdoor part.
  return { ...conditions, indoorLos: conditions.indoorNlos };
}

export function conditionsOf(model: Propagation["model"], carrierGhz: number): Conditions {
  return { uma, umi, rma }[model](carrierGhz);
}

/**
 * The Cholesky factor L of the large-scale parameters' correlations, as rows of 1 to 7 numbers. L times independent
 * normals has those correlations, and its first is the shadowing's own normal.
 */
export function choleskyOf({ correlations }: Condition): number[][] {
  const factor = [[1]];
  for (const given of correlations) {
    const row: number[] = [];
    const dot = (other: number[]): number => row.reduce((sum, value, k) => sum + value * other[k], 0);
    for (const [j, above] of factor.entries()) row.push((given[j] - dot(above)) / above[j]);
    factor.push([...row, Math.sqrt(1 - dot(row))]);
  }
  return factor;
}

/** The mean of 1 / XPR: the power that a ray sends across polarisations, over the power that it keeps in one. */
export function meanLeakageOf({ xprDb: [mean, deviation] }: Condition): number {
  const nepers = Math.LN10 / 10;
  return Math.exp((nepers * deviation) ** 2 / 2 - nepers * mean);
}
