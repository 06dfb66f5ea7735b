import type { Point } from "@chromacell/campaign";
import {
  type PlaceError,
  PowerModel,
  type Predictor,
  placeErrors,
  SignalField,
  USUAL_SUBCARRIER_KHZ,
} from "@chromacell/prediction";
import { bestServers, type RadioOptions, signalsAtPlaces } from "@chromacell/radio";
import type { Sites } from "@chromacell/sites";
import type { Labeller } from "./trace-areas.ts";

/** Per place, the strongest station's RSRP in dBm and SINR in dB. A power law has no RSRP. */
export interface Signals {
  readonly rsrp?: Float32Array;
  readonly sinr: Float32Array;
}

/** What a plan's radio model says of any places outdoors, without shadowing. Places are a flat list in the plane. */
export interface Coverage {
  readonly strongestAt: Labeller;
  signalsAt(points: Float64Array): Signals;
  /** Only a model that is tuned to a drive test has it. */
  errors?(most: number): PlaceError[];
}

function ofScenario(sites: Sites, radio: RadioOptions): Coverage {
  const { propagation } = radio;
  return {
    strongestAt: (points) => bestServers(sites.topology, radio, points).station,
    signalsAt(points) {
      const { station, gainDb, sinrDb } = signalsAtPlaces(sites.topology, radio, points);
      if (!propagation) return { sinr: sinrDb };
      // A reference signal has the power that `predict` gives it, which may be the sheet's own.
      const { referenceDbm, equipment } = new PowerModel({
        sites,
        radio: { ...radio, propagation },
        subcarrierKhz: USUAL_SUBCARRIER_KHZ,
      });
      const rsrp = gainDb.map((db, i) => db - equipment[station[i]].powerDb + referenceDbm[station[i]]);
      return { rsrp, sinr: sinrDb };
    },
  };
}

function ofPredictor(predictor: Predictor, noiseDbm: number): Coverage {
  const field = new SignalField(predictor, noiseDbm);
  const { residuals } = predictor;
  return {
    strongestAt: (points) =>
      new Int32Array(points.length / 2).map((_, i) => field.at(points[2 * i], points[2 * i + 1]).station),
    signalsAt(points) {
      const [rsrp, sinr] = [new Float32Array(points.length / 2), new Float32Array(points.length / 2)];
      for (let i = 0; i < rsrp.length; i++)
        ({ rsrp: rsrp[i], sinr: sinr[i] } = field.at(points[2 * i], points[2 * i + 1]));
      return { rsrp, sinr };
    },
    errors: residuals && ((most) => placeErrors(residuals, most)),
  };
}

/** A table of received powers has none, since it knows only its own points. */
export function coverageOf(
  sites: Sites,
  { setup: { radio, users }, predictor }: Point,
): Coverage | undefined {
  const table = users.demand?.gains;
  return table ? predictor && ofPredictor(predictor, table.noiseDbm) : ofScenario(sites, radio);
}
