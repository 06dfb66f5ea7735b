/** One comparison, read as: `measured` `relation` `expected`. */
export interface Check {
  readonly name: string;
  /** Where the expected value comes from. */
  readonly source: string;
  readonly relation: "=" | ">=" | "<=";
  readonly expected: number;
  readonly measured: number;
  /** Half the width of a 95% interval; 0 where nothing is random. */
  readonly ci: number;
  /** How far `measured` may be from the relation: 4 standard errors, or rounding. */
  readonly tolerance: number;
  readonly passed: boolean;
}

/** A point of a figure of simulation against theory: the paper's two, and the typical user's coverage. */
export interface CurvePoint {
  readonly figure: "coverage" | "rate" | "poisson-alone" | "poisson-paired";
  readonly antennas: number;
  readonly usersPerSlot: number;
  /** The rate threshold in bit/s/Hz, or the SNR in dB. */
  readonly x: number;
  readonly simulated: number;
  readonly ci: number;
  /** Theorem 2, Theorem 3 or Poisson theory. */
  readonly exact: number;
  /** Corollary 1, or Theorem 4. */
  readonly approximation?: number;
}

/** What 3GPP's full calibration measures, with each of its two antenna configurations. */
export type FullQuantity =
  | `config${1 | 2}_${"coupling_loss" | "sir"}_db`
  | `config1_${"delay_spread_ns" | "asd_deg" | "zsd_deg" | "asa_deg" | "zsa_deg"}`
  | `config2_${"largest_singular" | "smallest_singular" | "singular_ratio"}_db`;

/** A percentile of the users of one of 3GPP's set-ups, beside the companies' figures for it. */
export interface CalibrationPoint {
  readonly scenario: "uma" | "umi";
  readonly carrierGhz: number;
  readonly quantity: "coupling_loss_db" | "geometry_sir_db" | "geometry_sinr_db" | FullQuantity;
  readonly percentile: number;
  readonly simulated: number;
  /** For the full calibration it is the companies' mean, and their range is known only with configuration 1. */
  readonly median: number;
  readonly least: number | null;
  readonly most: number | null;
}

export interface Validation {
  readonly seed: number;
  readonly checks: readonly Check[];
  readonly curves: readonly CurvePoint[];
  readonly calibration: readonly CalibrationPoint[];
}
