// Step 4: the large-scale parameters, correlated with each other and between nearby users.
import { FIELDS, FOR_FIELD, FOR_WAVE, WAVES } from "../../generated/kernel.ts";
import { choleskyOf } from "../conditions.ts";
import type { Stock } from "../stock.ts";
import type { Condition, Normal, Path, ZenithLaw } from "../types.ts";
import { bitsOf, uniformOf } from "./keyed.ts";

/** The delay spread is in seconds, and the others in degrees. */
export interface LargeScaleParameters {
  /** Absent without a direct ray. */
  readonly kDb?: number;
  readonly ds: number;
  readonly asd: number;
  readonly asa: number;
  readonly zsd: number;
  readonly zsa: number;
  readonly clusterZsd: number;
  readonly zodOffset: number;
}

/** A standard normal whose correlation between two places is exp(−d). Lengths are correlation distances. */
function fieldAt({ waves }: Stock, key: number, x: number, y: number): number {
  let sum = 0;
  for (const [j, [kx, ky]] of waves[key % FIELDS].entries())
    sum += Math.cos(2 * Math.PI * (kx * x + ky * y + uniformOf(bitsOf(key, FOR_WAVE, j))));
  return sum * Math.sqrt(2 / WAVES);
}

/** The normals of SF, K, DS, ASD, ASA, ZSD and ZSA. Each site, floor, condition and parameter has a field of its own. */
function correlatedNormals(stock: Stock, condition: Condition, path: Path): number[] {
  const layer = 3 * Math.trunc(path.userHeight) + (path.isIndoor ? 2 : Number(path.isInSight));
  const own = condition.correlationDistances.map((distance, i) =>
    fieldAt(stock, bitsOf(path.siteKey, FOR_FIELD, 6 * layer + i), path.dx / distance, path.dy / distance),
  );
  const independent = [path.shadowing, ...own];
  return choleskyOf(condition).map((row) => row.reduce((sum, weight, j) => sum + weight * independent[j], 0));
}

type Geometry = Pick<Path, "dx" | "dy" | "stationHeight" | "userHeight">;

export function meanLgZsd(law: ZenithLaw, { dx, dy, stationHeight, userHeight }: Geometry): number {
  const above = userHeight - stationHeight;
  const byHeights =
    law.perHeight * (userHeight - 1.5) + (above > 0 ? law.perMetreAbove : -law.perMetreBelow) * above;
  return Math.max(law.floor, law.constant + (law.perKm * Math.hypot(dx, dy)) / 1000 + byHeights);
}

export function zodOffsetOf(
  { urbanOffset, hasRuralOffset }: ZenithLaw,
  { dx, dy, userHeight }: Geometry,
): number {
  const distance = Math.hypot(dx, dy);
  if (hasRuralOffset) return ((Math.atan2(31.5, distance) - Math.atan2(33.5, distance)) * 180) / Math.PI;
  if (!urbanOffset) return 0;
  const { limit, slope, nearest, level, perHeight } = urbanOffset;
  return (
    limit - 10 ** (slope * Math.log10(Math.max(nearest, distance)) + level + perHeight * (userHeight - 1.5))
  );
}

/** Spreads are log-normal, and held to 104° in azimuth and 52° in zenith. A cluster's ZSD is that of (7.5-20). */
export function largeScaleParameters(stock: Stock, condition: Condition, path: Path): LargeScaleParameters {
  const [, k, ds, asd, asa, zsd, zsa] = correlatedNormals(stock, condition, path);
  const at = ([mean, deviation]: Normal, normal: number): number => mean + deviation * normal;
  const lgZsd = meanLgZsd(condition.zenith, path);
  return {
    kDb: condition.kDb && at(condition.kDb, k),
    ds: 10 ** at(condition.lgDs, ds),
    asd: Math.min(104, 10 ** at(condition.lgAsd, asd)),
    asa: Math.min(104, 10 ** at(condition.lgAsa, asa)),
    zsd: Math.min(52, 10 ** at([lgZsd, condition.zenith.deviation], zsd)),
    zsa: Math.min(52, 10 ** at(condition.lgZsa, zsa)),
    clusterZsd: (3 / 8) * 10 ** lgZsd,
    zodOffset: zodOffsetOf(condition.zenith, path),
  };
}
