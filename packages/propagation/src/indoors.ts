import type { Indoors, Propagation, Wall } from "./types.ts";

/** From this carrier up, the urban scenarios have walls of two kinds unless the user says otherwise. */
const TWO_KINDS_FROM_GHZ = 6;

/** TR 38.901, 7.4.3.2: a car whose windows are not metallised. */
export const CAR: Wall = { loss: 9, spread: 5 };

/**
 * TR 38.901, Table 7.4.3-2: a wall of concrete with a share of glass. Its loss is
 * 5 − 10 log10(Σ share · 10^(−L/10)) over the losses L of the two materials. `glassLoss` and `spread` are in dB.
 */
function wall(carrierGhz: number, glassShare: number, glassLoss: number, spread: number): Wall {
  const concreteLoss = 5 + 4 * carrierGhz;
  const through = glassShare * 10 ** (-glassLoss / 10) + (1 - glassShare) * 10 ** (-concreteLoss / 10);
  return { loss: 5 - 10 * Math.log10(through), spread };
}

/**
 * The share of indoor users behind high-loss walls, where the campaign gives none. Undefined selects the simpler
 * model of TR 38.901, Table 7.4.3-3, in which every wall costs 20 dB.
 */
export function defaultHighLossShare(model: Propagation["model"], carrierGhz: number): number | undefined {
  if (model === "rma") return 0;
  return carrierGhz >= TWO_KINDS_FROM_GHZ ? 0.5 : undefined;
}

/** The buildings of a scenario (TR 38.901, 7.4.3). */
export function indoorsOf({ model, carrierGhz }: Propagation, share?: number): Indoors {
  const highLossShare = share ?? defaultHighLossShare(model, carrierGhz);
  const buildings =
    model === "rma"
      ? { hasFloors: false, deepest: 10, shadowing: 8 }
      : { hasFloors: true, deepest: 25, shadowing: 7 };
  if (highLossShare === undefined) {
    const plain = { loss: 20, spread: 0 };
    return { ...buildings, depthPerLink: true, highLossShare: 0, lowLoss: plain, highLoss: plain };
  }
  return {
    ...buildings,
    depthPerLink: false,
    highLossShare,
    lowLoss: wall(carrierGhz, 0.3, 2 + 0.2 * carrierGhz, 4.4),
    // Coated glass has the loss that the standard gave it before Release 19, which its calibration used.
    highLoss: wall(carrierGhz, 0.7, 23 + 0.3 * carrierGhz, 6.5),
  };
}
