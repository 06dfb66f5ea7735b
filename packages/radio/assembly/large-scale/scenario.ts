// The constants of a law of propagation. They come from the package `propagation`, through src/large-scale/scenario.ts.

/** The values of `Scenario.law`. */
export const POWER_LAW = 0;
export const URBAN_LAW = 1;
export const RURAL_LAW = 2;

/** Gains and deviations are in octaves. L stands for log2 of the squared distance in three dimensions, in metres. */
@unmanaged
export class Scenario {
  law: i32;
  /** With line of sight the gain is `clearGain` − `clearSlope`·L − `clearPerMetre`·d, up to the breakpoint. */
  clearGain: f32 = 0;
  /** Under the power law this is β / 2, and nothing else counts. */
  clearSlope: f32;
  clearPerMetre: f32 = 0;
  /** Without it, the urban gain is at most `blockedGain` − `blockedSlope`·L + `blockedPerHeight`·(h − 1.5). */
  blockedGain: f32 = 0;
  blockedSlope: f32 = 0;
  blockedPerHeight: f32 = 0;
  /** The urban breakpoint is this times the two antennas' heights over the environment. */
  breakpointPerArea: f32 = 0;

  /** The chance of line of sight of every path, which is 0 or 1, or else −1 for the standard's. */
  fixedChance: f32 = 0;
  /** The metres over which the chance of line of sight falls by a factor e. */
  sightDecay: f32 = 0;
  /** Whether users above 13 m see over the clutter, as under UMa. */
  hasHeightTerms: bool = false;

  /** The deviations of shadowing: in sight before and after the breakpoint, out of sight, and indoors. */
  clearSpread: f32 = 0;
  farSpread: f32 = 0;
  blockedSpread: f32 = 0;
  indoorSpread: f32 = 0;

  /** If above 0, each path indoors has a depth of its own, uniform up to this (Table 7.4.3-3). */
  deepestPerPath: f32 = 0;
  /** No user's wall is nearer to a site than this. */
  minDistance: f32 = 0;
}
