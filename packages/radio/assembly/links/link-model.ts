// What channel errors, pilots and the modem make of a SINR.
import { blocksOf, exists, Floats, none } from "../../../kernel/assembly/column";
import { all, log2OnePlus, mul, sum } from "../../../kernel/assembly/math";
import { Allocation } from "../allocation/allocation";
import { Links } from "./links";

/** The values of `rateModel`. */
export const SHANNON = 0;
export const ATTENUATED = 1;
export const STEPPED = 2;

@unmanaged
export class LinkModel {
  antennas: i32;
  /** ε, the share of a channel's variance that the stations do not know. */
  csiError: f32;
  /** The symbols in a coherence block, or 0 for no pilot overhead, and the target error that sets the overhead. */
  coherence: f64;
  mmse: f64;
  /** The share of the air that carries no data, beside the pilots. */
  overhead: f32;
  rateModel: i32;
  /** [step][2] The least SINR, as a ratio, and the rate from there on. Both rise. */
  steps: Floats = none<Floats>();
  stepCount: i32 = 0;
}

/** The rates of four SINRs in bit/s/Hz. `attenuated` is TR 36.942's: 0.6·log2(1 + SINR), 0 below −10 dB, at most 4.4. */
export function ratesOf(model: LinkModel, sinr: v128): v128 {
  if (model.rateModel === SHANNON) return log2OnePlus(sinr);
  if (model.rateModel === ATTENUATED)
    return v128.and(f32x4.pmin(mul(log2OnePlus(sinr), all(0.6)), all(4.4)), f32x4.ge(sinr, all(0.1)));
  const steps = model.steps;
  let rates = all(0);
  for (let step = 0; step < model.stepCount; step++)
    rates = v128.bitselect(steps.splat(2 * step + 1), rates, f32x4.ge(sinr, steps.splat(2 * step)));
  return rates;
}

/** Fills `rates` from `sinrs`. Both are [count], and may be one column. */
export function fillRates(model: LinkModel, sinrs: Floats, rates: Floats, count: i32): void {
  for (let b = 0; b < blocksOf(count); b++) rates.setBlock(b, ratesOf(model, sinrs.block(b)));
}

/**
 * The share of a block that pilots leave: max(0, 1 − c·η·N / coherence) where c stations need the user's channel, with
 * η = max(1, ⌊(1 / mmse − 1) / SINR⌋) repeats (the paper's Section VI).
 */
export function prelog(model: LinkModel, meanSinr: f64, stations: i32): f32 {
  const repeats = max(1, floor((1 / model.mmse - 1) / meanSinr));
  return f32(max(0, 1 - (f64(stations * model.antennas) * repeats) / model.coherence));
}

/** E S = (1 − ε)·m + ε, for a beam with m degrees of freedom. */
export function meanSignal(model: LinkModel, freedom: f32): f32 {
  return (1 - model.csiError) * freedom + model.csiError;
}

/** Takes the overhead and the pilots out of the links' rates. A user's pilots are those of its own station and its sparers. */
export function payOverheads(model: LinkModel, links: Links, allocation: Allocation): void {
  for (let link = 0; model.overhead > 0 && link < links.count; link++) links.rate[link] *= 1 - model.overhead;
  for (let link = 0; model.coherence > 0 && link < links.count; link++)
    links.rate[link] *= prelog(model, links.meanSinr[link], 1 + allocation.sparerCount[links.pick[link]]);
}

/** A link's rate is the sum of its layers'. A link's layers are at most a block. */
function rateLayers(model: LinkModel, links: Links): void {
  const isLayer = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(links.mostLayers));
  for (let link = 0; link < links.count; link++)
    links.rate[link] = sum(
      v128.and(ratesOf(model, links.layerSinr.from(link * links.mostLayers).block(0)), isLayer),
    );
}

export function rateLinks(model: LinkModel, links: Links, allocation: Allocation): void {
  if (exists(links.layerSinr)) rateLayers(model, links);
  else fillRates(model, links.sinr, links.rate, links.count);
  payOverheads(model, links, allocation);
}
