import type { Tuning } from "@chromacell/prediction";
import type { FileOptions, GainOptions, Remarks, SiteOptions } from "@chromacell/sites";
import type { PlanRadio } from "../types.ts";

/** A reader's options under the name of its file, as `atLatColumn` is the `latColumn` of `at`. */
type Prefixed<File extends string, Options> = {
  readonly [Name in keyof Options & string as `${File}${Capitalize<Name>}`]?: Options[Name];
};

type Radio = Pick<
  PlanRadio,
  | "carrierGhz"
  | "bandwidthMhz"
  | "transmitPowerDbm"
  | "stationHeight"
  | "userHeight"
  | "tilt"
  | "beamwidth"
  | "gainDbi"
  | "measured"
  | "antennaPattern"
  | "powerOf"
  | "subcarrierKhz"
  | "set"
>;

/** The flags of `chromacell predict`. */
export interface PredictOptions
  extends Omit<SiteOptions, "window" | "margin" | "maxRange">,
    Radio,
    Prefixed<"at", FileOptions & Pick<GainOptions, "stationColumn">>,
    Prefixed<"measured", FileOptions & Pick<GainOptions, "pointColumn" | "stationColumn" | "powerColumn">> {
  /** A file of points. */
  readonly at: string;
  readonly propagation?: "uma" | "umi" | "rma";
  /** How many cells to list at each point, where the rows name none. The default is 5. */
  readonly top?: number;
}

export interface PredictionSummary extends Remarks {
  /** The rows of the file of points, and those of them that have no prediction. */
  readonly points: number;
  readonly skipped: number;
  readonly tuning?: Tuning;
}

/** The points' own columns as text, and then `rsrp_dbm`, or `rank`, `cell` and `rsrp_dbm`. */
export interface Prediction {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
  readonly summary: PredictionSummary;
  /** Writes the table as CSV. It replaces an older file only once it is whole, and never an input. */
  write(file: string): Promise<void>;
}
