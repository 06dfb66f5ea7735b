import { addressOf } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import type { Scene } from "../large-scale/scene.ts";

/** Nodes of a standard normal law. */
const NODES = Array.from({ length: 72 }, (_, i) => (i - 35.5) / 9);
const WEIGHTS = NODES.map((z) => Math.exp((-z * z) / 2) / (9 * Math.sqrt(2 * Math.PI)));
/** What the fading of a few strong interferers typically adds to the variance of ln SINR. */
const INTERFERENCE_VARIANCE = 0.4;
/** A link with less than this chance of carrying anything is not worth a slot. */
const LEAST_CHANCE = 1e-3;

/** The last table of mean rates, since a point's replicates all need the same one. */
let last: { readonly key: string; readonly table: Float32Array } | undefined;

/**
 * The mean rate under a rate model, at each of its nodes of the mean Shannon rate. It takes ln SINR to be normal with
 * this variance, finds both means along a fine scale of medians, and interpolates between them.
 */
function meanRatesFor({ arena, call }: Scene, model: K.LinkModel, variance: number): Float32Array {
  const table = new Float32Array(K.MEAN_RATE_NODES);
  const rates = arena.column(Float32Array, NODES.length);
  let before = { level: -Infinity, rate: 0 };
  for (let median = -12, node = 0; node < table.length; median += Math.max(0.1, median / 50)) {
    const sinrs = NODES.map((z) => Math.exp(median + Math.sqrt(variance) * z));
    rates.set(sinrs.map((sinr) => Math.min(sinr, 1e30)));
    call.fillRates(model.address, addressOf(rates), addressOf(rates), rates.length);
    const mean = (of: (i: number) => number): number =>
      WEIGHTS.reduce((sum, weight, i) => sum + weight * of(i), 0);
    const level = Math.log2(mean((i) => Math.log2(1 + sinrs[i])));
    const rate = mean((i) => Number(rates[i] > 0)) < LEAST_CHANCE ? 0 : mean((i) => rates[i]);
    const levelAt = (i: number): number => K.LEAST_MEAN_RATE + i / K.MEAN_RATE_STEPS;
    for (; node < table.length && levelAt(node) <= level; node++)
      table[node] = rate + ((before.rate - rate) * (level - levelAt(node))) / (level - before.level);
    before = { level, rate };
  }
  return table;
}

function meanRates(scene: Scene, model: K.LinkModel): Float32Array {
  const { antennas, usersPerSlot, transmission, rate } = scene.radio;
  const key = JSON.stringify([antennas, usersPerSlot, transmission, rate]);
  if (last?.key === key) return last.table;
  const table = new Float32Array(K.LARGEST_CLUSTER * K.MEAN_RATE_NODES);
  for (let size = 1; size <= K.LARGEST_CLUSTER; size++) {
    // The variance of the log of a Gamma(m) signal is close to 1/m + 1/(2m²) + 1/(6m³).
    const inverse = 1 / Math.max(1, antennas + 1 - usersPerSlot * (transmission === "joint" ? 1 : size));
    const ofSignal = inverse * (1 + inverse * (1 / 2 + inverse / 6));
    table.set(meanRatesFor(scene, model, ofSignal + INTERFERENCE_VARIANCE), (size - 1) * K.MEAN_RATE_NODES);
  }
  last = { key, table };
  return table;
}

/** What assembly/links/expected-rate.ts needs to forecast the rates of the users in `interferers`. */
export function newForecast(scene: Scene, model: K.LinkModel, interferers: K.Interferers): K.RateForecast {
  return new K.RateForecast(scene.arena, {
    model,
    interferers,
    isJoint: scene.radio.transmission === "joint",
    meanRates: model.rateModel === K.SHANNON ? undefined : meanRates(scene, model),
    strong: interferers.kept,
  });
}
