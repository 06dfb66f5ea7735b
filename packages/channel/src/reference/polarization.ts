// Steps 9 and 10: how a ray couples the two polarisations, and its phases.
import { FOR_PHASES, FOR_XPR } from "../../generated/kernel.ts";
import type { Condition } from "../types.ts";
import { bitsOf, highOf, lowOf, normalOf } from "./keyed.ts";

/** A 2 x 2 matrix from the station's field to the user's, as [amplitude, phase in turns] for θθ, θφ, φθ and φφ. */
export type Polarization = readonly (readonly [amplitude: number, turns: number])[];

/** (7.5-21) and (7.5-22): four uniform phases, with 1 / √XPR across the polarisations. The XPR is log-normal. */
export function scatteredPolarization({ xprDb }: Condition, key: number, ray: number): Polarization {
  const across = 10 ** (-(xprDb[0] + xprDb[1] * normalOf(bitsOf(key, FOR_XPR, ray))) / 20);
  const [first, second] = [bitsOf(key, FOR_PHASES, ray), bitsOf(key, FOR_PHASES + 1, ray)];
  return [
    [1, highOf(first)],
    [across, lowOf(first)],
    [across, highOf(second)],
    [1, lowOf(second)],
  ];
}

/** (7.5-29): diag(1, −1), delayed by the path's length in wavelengths. */
export function directPolarization(wavelengths: number): Polarization {
  return [
    [1, -wavelengths],
    [0, 0],
    [0, 0],
    [-1, -wavelengths],
  ];
}
