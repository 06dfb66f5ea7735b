// Hands what the package mimo has worked out to the links.
import { exists, Floats } from "../../../kernel/assembly/column";
import { all, exp2, log2OnePlus } from "../../../kernel/assembly/math";
import { Reception } from "../../../mimo/assembly/reception/reception";
import { firstLane } from "../large-scale/network";
import { meanSignal } from "../links/link-model";
import { Hearing } from "./hearing";

/** The SINR whose capacity is the mean of those of `count` others. */
function effectiveSinr(sinrs: Floats, count: i32): f32 {
  if (count === 1) return sinrs[0];
  let bits: f32 = 0;
  for (let i = 0; i < count; i++) {
    if (!isFinite(sinrs[i])) return Infinity;
    bits += firstLane(log2OnePlus(sinrs.splat(i))) / f32(count);
  }
  // Subtracting 1 would lose a small SINR, for which two terms of the series do.
  const nats = bits * Mathf.LN2;
  return nats < 0.02 ? nats * (1 + nats / 2) : firstLane(exp2(all(bits))) - 1;
}

/** The mean signal of zero-forcing over the mean impairment. A joint array shares its degrees of freedom among its stations. */
function meanSinrOf(hearing: Hearing, reception: Reception, link: i32): f32 {
  const beams = reception.beams;
  const listeners = beams.listeners;
  const pairs = listeners.pairs;
  const leader = beams.arrays.leader[hearing.links.station[link]];
  const size = f32(beams.arrays.size[leader]);
  const count = f32(beams.count[leader]);
  let power: f32 = 0;
  for (let pair = pairs.first[link]; pair < pairs.first[link + 1]; pair++) {
    const station = pairs.station[pair];
    if (beams.arrays.leader[station] === leader)
      power += pairs.gain[pair] * hearing.allocation.radiated[station];
  }
  const freedom = max<f32>(size * f32(hearing.model.antennas) + 1 - f32(beams.rows[leader]), 1) / size;
  const impairment = listeners.outside[link] + listeners.leak[link] * (1 - 1 / count);
  return ((power * size) / count) * (meanSignal(hearing.model, freedom) / impairment);
}

export function finishLinks(hearing: Hearing, reception: Reception): void {
  const links = hearing.links;
  const listeners = reception.beams.listeners;
  const subbands = listeners.dimensions.subbands;
  for (let link = 0; link < links.count; link++) {
    const layers = listeners.layers[link];
    const sinrs = reception.sinr.from(link * links.mostLayers * subbands);
    links.sinr[link] = effectiveSinr(sinrs, layers * subbands);
    for (let layer = 0; exists(links.layerSinr) && layer < links.mostLayers; layer++) {
      const sinr = layer < layers ? effectiveSinr(sinrs.from(layer * subbands), subbands) : 0;
      links.layerSinr[link * links.mostLayers + layer] = sinr;
    }
    links.impairment[link] = reception.impairment[link];
    if (hearing.model.coherence > 0) links.meanSinr[link] = meanSinrOf(hearing, reception, link);
  }
}

export function takeExpected(hearing: Hearing, reception: Reception): void {
  const links = hearing.links;
  const listeners = reception.beams.listeners;
  const subbands = listeners.dimensions.subbands;
  for (let link = 0; link < links.count; link++) {
    const sinrs = reception.expected.from(link * links.mostLayers * subbands);
    links.expectedSinr[link] = effectiveSinr(sinrs, listeners.layers[link] * subbands);
  }
}
