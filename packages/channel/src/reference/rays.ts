// Steps 4 to 10 together: a path's rays.
import { COUPLINGS, FOR_COUPLING, MOST_CLUSTERS } from "../../generated/kernel.ts";
import { meanLeakageOf } from "../conditions.ts";
import { wavelengthOf } from "../load-model.ts";
import type { Stock } from "../stock.ts";
import { SUB_CLUSTERS } from "../tables.ts";
import type { Condition, Path, Ray, Setup } from "../types.ts";
import { clusterAngles, foldZenith, straightAngles } from "./angles.ts";
import { clustersOf, isKept } from "./clusters.ts";
import { bitsOf } from "./keyed.ts";
import { largeScaleParameters } from "./large-scale-parameters.ts";
import { directPolarization, type Polarization, scatteredPolarization } from "./polarization.ts";

export interface PolarizedRay extends Ray {
  readonly polarization: Polarization;
  /** The mean power of its terms across the polarisations. */
  readonly meanLeakage: number;
}

const SUB_CLUSTER_OF_RAY = SUB_CLUSTERS.flatMap((group, i) => group.map(() => i));

export function conditionOf({ conditions }: Setup, { isIndoor, isInSight }: Path): Condition {
  if (isIndoor) return isInSight ? conditions.indoorLos : conditions.indoorNlos;
  return isInSight ? conditions.los : conditions.nlos;
}

export function directRay(setup: Setup, path: Path, power: number): PolarizedRay {
  const [aod, aoa, zod, zoa] = straightAngles(path);
  const length = Math.hypot(path.dx, path.dy, path.stationHeight - path.userHeight);
  const polarization = directPolarization(length / wavelengthOf(setup));
  return { power, delay: 0, aod, aoa, zod, zoa, polarization, meanLeakage: 0 };
}

/** Step 8: the offsets of the rays of the cluster that is nth in power, as [angle][ray]. */
function couplingOf({ couplings }: Stock, key: number, n: number): readonly (readonly number[])[] {
  return couplings[(n < 4 ? 0 : COUPLINGS) + (bitsOf(key, FOR_COUPLING, n >> 2) % COUPLINGS)][n & 3];
}

/**
 * Each cluster has 20 rays of equal power about its angles (7.5-13, 7.5-18, 7.5-20), and the two strongest have three
 * delays (7.5-26). A direct ray comes last, with K / (K + 1) of the power (7.5-30).
 */
export function raysOf(setup: Setup, stock: Stock, path: Path): PolarizedRay[] {
  const condition = conditionOf(setup, path);
  const spreads = largeScaleParameters(stock, condition, path);
  const clusters = clustersOf(condition, spreads, path.key);
  const angles = clusterAngles(clusters, spreads, path);
  const widths = [condition.clusterAsd, condition.clusterAsa, spreads.clusterZsd, condition.clusterZsa];
  const k = spreads.kDb === undefined ? 0 : 10 ** (spreads.kDb / 10);
  const scattered = clusters
    .filter((cluster) => isKept(cluster, clusters))
    .flatMap((cluster, n) => {
      const offsets = couplingOf(stock, path.key, n);
      return SUB_CLUSTER_OF_RAY.map((subCluster, m): PolarizedRay => {
        const [aod, aoa, zod, zoa] = widths.map((width, i) => angles[i][n] + width * offsets[i][m]);
        return {
          power: cluster.power / SUB_CLUSTER_OF_RAY.length / (k + 1),
          delay: cluster.delay + (n < 2 ? 1.28e-9 * subCluster * condition.clusterDsNs : 0),
          aod,
          aoa,
          zod: foldZenith(zod),
          zoa: foldZenith(zoa),
          polarization: scatteredPolarization(condition, path.key, MOST_CLUSTERS * m + n),
          meanLeakage: meanLeakageOf(condition),
        };
      });
    });
  return k > 0 ? [...scattered, directRay(setup, path, k / (k + 1))] : scattered;
}
