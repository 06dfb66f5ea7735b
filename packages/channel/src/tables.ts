// Table 7.5-6 of 3GPP TR 38.901 V16.1.0, and the small tables of its steps.
import type { Column } from "./types.ts";

export type Columns = Readonly<Record<"los" | "nlos" | "indoor", Column>>;

// biome-ignore format: a table
const URBAN_INDOOR: Column = {
  lgDs: [-6.62, 0.32], lgAsd: [1.25, 0.42],
  lgAsa: [1.76, 0.16], lgZsa: [1.01, 0.43],
  xprDb: [9, 5], clusters: 12, delayScaling: 2.2, clusterShadowingDb: 4,
  clusterDsNs: 11, clusterAsd: 5, clusterAsa: 8, clusterZsa: 3,
  correlations: [[0], [-0.5, 0], [0.2, 0, 0.4], [0, 0, 0.4, 0], [0, 0, -0.6, -0.2, 0], [0, 0, -0.2, 0, 0.5, 0.5]],
  correlationDistances: [Infinity, 10, 11, 17, 25, 25],
};

/** `lg` is the logarithm of the carrier in GHz. */
// biome-ignore format: a table
export const urbanMacro = (lg: number): Columns => ({
  los: {
    lgDs: [-6.955 - 0.0963 * lg, 0.66], lgAsd: [1.06 + 0.1114 * lg, 0.28],
    lgAsa: [1.81, 0.2], lgZsa: [0.95, 0.16],
    kDb: [9, 3.5], xprDb: [8, 4], clusters: 12, delayScaling: 2.5, clusterShadowingDb: 3,
    clusterDsNs: Math.max(0.25, 6.5622 - 3.4084 * lg), clusterAsd: 5, clusterAsa: 11, clusterZsa: 7,
    correlations: [[0], [-0.4, -0.4], [-0.5, 0, 0.4], [-0.5, -0.2, 0.8, 0], [0, 0, -0.2, 0.5, -0.3], [-0.8, 0, 0, 0, 0.4, 0]],
    correlationDistances: [12, 30, 18, 15, 15, 15],
  },
  nlos: {
    lgDs: [-6.28 - 0.204 * lg, 0.39], lgAsd: [1.5 - 0.1144 * lg, 0.28],
    lgAsa: [2.08 - 0.27 * lg, 0.11], lgZsa: [1.512 - 0.3236 * lg, 0.16],
    xprDb: [7, 3], clusters: 20, delayScaling: 2.3, clusterShadowingDb: 3,
    clusterDsNs: Math.max(0.25, 6.5622 - 3.4084 * lg), clusterAsd: 2, clusterAsa: 15, clusterZsa: 7,
    correlations: [[0], [-0.4, 0], [-0.6, 0, 0.4], [0, 0, 0.6, 0.4], [0, 0, -0.5, 0.5, 0], [-0.4, 0, 0, -0.1, 0, 0]],
    correlationDistances: [Infinity, 40, 50, 50, 50, 50],
  },
  indoor: URBAN_INDOOR,
});

/** `lg` is the logarithm of 1 plus the carrier in GHz. */
// biome-ignore format: a table
export const urbanMicro = (lg: number): Columns => ({
  los: {
    lgDs: [-7.14 - 0.24 * lg, 0.38], lgAsd: [1.21 - 0.05 * lg, 0.41],
    lgAsa: [1.73 - 0.08 * lg, 0.28 + 0.014 * lg], lgZsa: [0.73 - 0.1 * lg, 0.34 - 0.04 * lg],
    kDb: [9, 5], xprDb: [9, 3], clusters: 12, delayScaling: 3, clusterShadowingDb: 3,
    clusterDsNs: 5, clusterAsd: 3, clusterAsa: 17, clusterZsa: 7,
    correlations: [[0.5], [-0.4, -0.7], [-0.5, -0.2, 0.5], [-0.4, -0.3, 0.8, 0.4], [0, 0, 0, 0.5, 0], [0, 0, 0.2, 0.3, 0, 0]],
    correlationDistances: [15, 7, 8, 8, 12, 12],
  },
  nlos: {
    lgDs: [-6.83 - 0.24 * lg, 0.28 + 0.16 * lg], lgAsd: [1.53 - 0.23 * lg, 0.33 + 0.11 * lg],
    lgAsa: [1.81 - 0.08 * lg, 0.3 + 0.05 * lg], lgZsa: [0.92 - 0.04 * lg, 0.41 - 0.07 * lg],
    xprDb: [8, 3], clusters: 19, delayScaling: 2.1, clusterShadowingDb: 3,
    clusterDsNs: 11, clusterAsd: 10, clusterAsa: 22, clusterZsa: 7,
    correlations: [[0], [-0.7, 0], [0, 0, 0], [-0.4, 0, 0.4, 0], [0, 0, -0.5, 0.5, 0], [0, 0, 0, 0.5, 0.2, 0]],
    correlationDistances: [Infinity, 10, 10, 9, 10, 10],
  },
  indoor: URBAN_INDOOR,
});

/** The table has no delay spread for a rural cluster, so it is the 3.91 ns of step 11. */
// biome-ignore format: a table
export const RURAL_MACRO: Columns = {
  los: {
    lgDs: [-7.49, 0.55], lgAsd: [0.9, 0.38],
    lgAsa: [1.52, 0.24], lgZsa: [0.47, 0.4],
    kDb: [7, 4], xprDb: [12, 4], clusters: 11, delayScaling: 3.8, clusterShadowingDb: 3,
    clusterDsNs: 3.91, clusterAsd: 2, clusterAsa: 3, clusterZsa: 3,
    correlations: [[0], [-0.5, 0], [0, 0, 0], [0, 0, 0, 0], [0.01, 0, -0.05, 0.73, -0.2], [-0.17, -0.02, 0.27, -0.14, 0.24, -0.07]],
    correlationDistances: [40, 50, 25, 35, 15, 15],
  },
  nlos: {
    lgDs: [-7.43, 0.48], lgAsd: [0.95, 0.45],
    lgAsa: [1.52, 0.13], lgZsa: [0.58, 0.37],
    xprDb: [7, 3], clusters: 10, delayScaling: 1.7, clusterShadowingDb: 3,
    clusterDsNs: 3.91, clusterAsd: 2, clusterAsa: 3, clusterZsa: 3,
    correlations: [[0], [-0.5, 0], [0.6, 0, -0.4], [0, 0, 0, 0], [-0.04, 0, -0.1, 0.42, -0.18], [-0.25, 0, -0.4, -0.27, 0.26, -0.27]],
    correlationDistances: [Infinity, 36, 30, 40, 50, 50],
  },
  indoor: {
    lgDs: [-7.47, 0.24], lgAsd: [0.67, 0.18],
    lgAsa: [1.66, 0.21], lgZsa: [0.93, 0.22],
    xprDb: [7, 3], clusters: 10, delayScaling: 1.7, clusterShadowingDb: 3,
    clusterDsNs: 3.91, clusterAsd: 2, clusterAsa: 3, clusterZsa: 3,
    correlations: [[0], [0, 0], [0, 0, 0], [0, 0, 0, -0.7], [0, 0, 0, 0.66, -0.55], [0, 0, 0, 0.47, -0.22, 0]],
    correlationDistances: [Infinity, 36, 30, 40, 50, 50],
  },
};

/** Tables 7.5-2 and 7.5-4: the scaling factors of the azimuths and the zenith angles, by the number of clusters. */
export const ANGLE_SCALING: Readonly<Record<number, readonly [azimuth: number, zenith: number]>> = {
  10: [1.09, 0.957],
  11: [1.123, 1.031],
  12: [1.146, 1.104],
  19: [1.273, 1.184],
  20: [1.289, 1.178],
};

/**
 * Table 7.5-3: the offsets of a cluster's rays, for a spread of 1°. They are in the three groups of Table 7.5-5, into
 * which the two strongest clusters split. Group i comes 1.28·i of a cluster's delay spread late.
 */
export const SUB_CLUSTERS: readonly (readonly number[])[] = [
  [0.0447, -0.0447, 0.1413, -0.1413, 0.2492, -0.2492, 0.3715, -0.3715, 2.1551, -2.1551],
  [0.5129, -0.5129, 0.6797, -0.6797, 1.5195, -1.5195],
  [0.8844, -0.8844, 1.1481, -1.1481],
];
