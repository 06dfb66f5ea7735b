// Step 7: the angles at which the clusters leave and arrive.
import { FOR_ANGLE, FOR_SIGNS } from "../../generated/kernel.ts";
import { ANGLE_SCALING } from "../tables.ts";
import type { Path } from "../types.ts";
import type { Cluster } from "./clusters.ts";
import { bitsOf, normalOf } from "./keyed.ts";
import type { LargeScaleParameters } from "./large-scale-parameters.ts";

/** The AOD, AOA, ZOD and ZOA of the straight line. An angle of arrival points back toward the station. */
export function straightAngles({ dx, dy, stationHeight, userHeight }: Path): number[] {
  const aod = (Math.atan2(dy, dx) * 180) / Math.PI;
  const zod = (Math.atan2(Math.hypot(dx, dy), userHeight - stationHeight) * 180) / Math.PI;
  return [aod, aod + 180, zod, 180 - zod];
}

/** (7.5-10) and (7.5-15). The polynomials reach 0 at K factors that are all but never drawn, so they have a floor. */
function scalingFactors(clusters: number, k: number | undefined): readonly number[] {
  const [azimuth, zenith] = ANGLE_SCALING[clusters];
  if (k === undefined) return [azimuth, zenith];
  return [
    azimuth * Math.max(0.01, 1.1035 - 0.028 * k - 0.002 * k ** 2 + 0.0001 * k ** 3),
    zenith * Math.max(0.01, 1.3086 + 0.0339 * k - 0.0077 * k ** 2 + 0.0002 * k ** 3),
  ];
}

/**
 * The clusters' AOD, AOA, ZOD and ZOA: [angle][cluster]. With L = −ln(P / max P), a cluster lies
 * 2·(spread / 1.4)·√L / C to either side in azimuth (7.5-9), and spread·L / C in zenith (7.5-14), give or take a
 * normal of spread / 7. A direct ray adds to the first cluster's P (7.5-8), and draws it onto the straight line.
 */
export function clusterAngles(
  clusters: readonly Cluster[],
  spreads: LargeScaleParameters,
  path: Path,
): number[][] {
  const { kDb, asd, asa, zsd, zsa, zodOffset } = spreads;
  const first = clusters.findIndex(({ delay }) => delay === 0);
  const powers = clusters.map(
    ({ power }, n) => power + (n === first && kDb !== undefined ? 10 ** (kDb / 10) : 0),
  );
  const depths = powers.map((power) => Math.log(Math.max(...powers) / power));
  const [cPhi, cTheta] = scalingFactors(clusters.length, kDb);
  const [aod, aoa, zod, zoa] = straightAngles(path);
  const middles = [aod, aoa, zod + zodOffset, path.isIndoor ? 90 : zoa];
  return [asd, asa, zsd, zsa].map((spread, angle) => {
    const offsets = depths.map((depth, n) => {
      const sign = (bitsOf(path.key, FOR_SIGNS, n) >>> angle) & 1 ? -1 : 1;
      const aside = angle < 2 ? (2 * Math.sqrt(depth)) / (1.4 * cPhi) : depth / cTheta;
      return spread * (sign * aside + normalOf(bitsOf(path.key, FOR_ANGLE + angle, n)) / 7);
    });
    return offsets.map((offset) => middles[angle] + offset - (kDb === undefined ? 0 : offsets[first]));
  });
}

/** A zenith angle that has run past a pole is reflected back into 0° to 180°. */
export const foldZenith = (angle: number): number => Math.abs(angle - 360 * Math.round(angle / 360));
