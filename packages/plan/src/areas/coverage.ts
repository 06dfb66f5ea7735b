import type { Point } from "@chromacell/campaign";
import {
  carrierOverSubcarrier,
  type PlaceError,
  PowerModel,
  Predictor,
  placeErrors,
  SignalField,
  USUAL_SUBCARRIER_KHZ,
} from "@chromacell/prediction";
import { noiseDbmOf } from "@chromacell/propagation";
import { bestServers, type RadioOptions, sinrAtPlaces } from "@chromacell/radio";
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

function ofPowerLaw({ topology }: Sites, radio: RadioOptions): Coverage {
  return {
    strongestAt: (points) => bestServers(topology, radio, points).station,
    signalsAt: (points) => ({ sinr: sinrAtPlaces(topology, radio, points) }),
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
  if (table) return predictor && ofPredictor(predictor, table.noiseDbm);
  const { propagation } = radio;
  if (!propagation) return ofPowerLaw(sites, radio);
  const { bandwidthMhz, noiseFigureDb } = propagation;
  const model = new PowerModel({
    sites,
    radio: { ...radio, propagation },
    subcarrierKhz: USUAL_SUBCARRIER_KHZ,
  });
  const noiseDbm =
    noiseDbmOf(bandwidthMhz, noiseFigureDb) - carrierOverSubcarrier(bandwidthMhz, USUAL_SUBCARRIER_KHZ);
  return ofPredictor(new Predictor(model), noiseDbm);
}
