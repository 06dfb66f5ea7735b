import type { Arena } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import type { RadioOptions } from "../types.ts";

export function newLinkModel(arena: Arena, { antennas, csiError, pilots, rate }: RadioOptions): K.LinkModel {
  const steps = typeof rate === "string" ? [] : rate;
  return new K.LinkModel(arena, {
    antennas,
    csiError,
    coherence: pilots?.coherence ?? 0,
    mmse: pilots?.mmse ?? 0,
    rateModel: rate === "shannon" ? K.SHANNON : rate === "attenuated" ? K.ATTENUATED : K.STEPPED,
    steps: steps.flatMap(([sinrDb, efficiency]) => [Math.exp((sinrDb * Math.LN10) / 10), efficiency]),
    stepCount: steps.length,
  });
}
