import type { Arena } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import type { RadioOptions } from "../types.ts";
import { NR_STEPS } from "./nr-table.ts";

export function newLinkModel(
  arena: Arena,
  { antennas, csiError, pilots, overhead = 0, rate }: RadioOptions,
): K.LinkModel {
  // Stations forecast the rate `nr` by its table alone.
  const steps = rate === "nr" ? NR_STEPS : typeof rate === "string" ? [] : rate;
  return new K.LinkModel(arena, {
    antennas,
    csiError,
    overhead,
    coherence: pilots?.coherence ?? 0,
    mmse: pilots?.mmse ?? 0,
    rateModel: rate === "shannon" ? K.SHANNON : rate === "attenuated" ? K.ATTENUATED : K.STEPPED,
    steps: steps.flatMap(([sinrDb, efficiency]) => [Math.exp((sinrDb * Math.LN10) / 10), efficiency]),
    stepCount: steps.length,
  });
}
