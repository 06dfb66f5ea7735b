import { type ChannelModel, channelModel } from "@chromacell/propagation";
import type { Kernel } from "../kernel.ts";
import type { RadioOptions } from "../types.ts";

const OCTAVES_PER_DB = Math.log2(10) / 10;

/** Rows are 0.3% of a distance apart, so interpolating between them errs by under 0.01 dB. */
const STEPS_PER_OCTAVE = 128;
/** Of d², so the table reaches 30,000 km. */
const OCTAVES = 50;

/** Any model of distance, sight and shadowing, in the form that assembly/gains.ts reads. */
function tabulate(model: ChannelModel): Float32Array {
  const table = new Float32Array(4 * OCTAVES * STEPS_PER_OCTAVE);
  for (let at = 0; at < table.length; at += 4) {
    const distance = 2 ** (at / 4 / STEPS_PER_OCTAVE / 2);
    table[at] = -OCTAVES_PER_DB * model.pathLoss(distance, true);
    table[at + 1] = -OCTAVES_PER_DB * model.pathLoss(distance, false);
    table[at + 2] = model.losProbability(distance);
    table[at + 3] = OCTAVES_PER_DB * model.shadowing(distance, true);
  }
  return table;
}

/** Gives the kernel its law of mean link gains, and the noise. */
export function loadGains(kernel: Kernel, stations: number, radio: RadioOptions): void {
  const model = radio.propagation && channelModel(radio.propagation);
  kernel.column("gains", Float32Array, stations);
  kernel.set("halfExponent", radio.pathLossExponent / 2);
  const logNoise = Math.log2(radio.usersPerSlot) - OCTAVES_PER_DB * (model ?? radio).snrDb;
  kernel.set("logNoise", logNoise);
  kernel.set("noise", 2 ** logNoise);
  if (!model) return;
  kernel.column("lossTable", Float32Array, tabulate(model));
  kernel.set("lossStepsPerOctave", STEPS_PER_OCTAVE);
  // Without line of sight, the deviation does not depend on the distance.
  kernel.set("blockedShadowing", OCTAVES_PER_DB * model.shadowing(1, false));
}
