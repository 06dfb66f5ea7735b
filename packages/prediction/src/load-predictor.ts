import { type GainOptions, type OptionStyle, type Remarks, readGains, type Sites } from "@chromacell/sites";
import { readPatterns } from "./antenna/read-patterns.ts";
import { carrierOverSubcarrier, type Network, PowerModel } from "./power-model.ts";
import { Predictor } from "./predictor.ts";
import { describeTuning, doubtsOfTuning, type Tuning, tuningOf } from "./tuning/describe-tuning.ts";
import { logOf } from "./tuning/log.ts";
import { tuneAndTest } from "./tuning/tune.ts";

/** The files that improve on 3GPP's model. */
export interface PredictorFiles {
  /** An MSI file, or a folder of them. */
  readonly antennaPattern?: string;
  /** A log of received powers, how to read it, and how messages spell those options. */
  readonly measured?: string;
  readonly reading?: GainOptions;
  readonly style?: OptionStyle;
}

export interface LoadedPredictor extends Remarks {
  readonly predictor: Predictor;
  readonly tuning?: Tuning;
}

export const USUAL_SUBCARRIER_KHZ = 15;

/** The model of a network, with its vendors' patterns and tuned to its log, where it has those. */
export async function loadPredictor(
  sites: Sites,
  radio: Network["radio"],
  { antennaPattern, measured, reading = {}, style }: PredictorFiles,
): Promise<LoadedPredictor> {
  const { carrierGhz, bandwidthMhz } = radio.propagation;
  const patterns =
    antennaPattern === undefined ? undefined : await readPatterns(antennaPattern, sites, carrierGhz);
  const table =
    measured === undefined ? undefined : await readGains(measured, sites, { ...reading, isLog: true }, style);
  const subcarrierKhz = reading.subcarrierKhz ?? table?.subcarrierKhz ?? USUAL_SUBCARRIER_KHZ;
  const model = new PowerModel({ sites, radio, patterns: patterns?.byStation, subcarrierKhz });
  const notes = [patterns, table].flatMap((file) => file?.notes ?? []);
  const warnings = [patterns, table].flatMap((file) => file?.warnings ?? []);
  if (!table) return { predictor: new Predictor(model), notes, warnings };
  const overDb = table.subcarrierKhz ? 0 : carrierOverSubcarrier(bandwidthMhz, subcarrierKhz);
  const log = logOf(table.demand.points, table.powers, overDb);
  const { residuals, heldOut } = tuneAndTest(model, log);
  const tuning = tuningOf(residuals, log, sites.ids, heldOut);
  return {
    predictor: new Predictor(model, residuals),
    tuning,
    notes: [...notes, describeTuning(tuning)],
    warnings: [...warnings, ...doubtsOfTuning(tuning)],
  };
}
