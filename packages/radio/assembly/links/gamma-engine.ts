// The link engine of the gamma laws (the paper's Lemma 1). With g the mean gains over the serving one, p the power of
// a beam and b(s) a station's beams,
//     SINR = p·S / (Σ g(s)·p(s)·I(s) + 1 / SNR)        S ~ Gamma(N + 1 − b − the users that its station spares)
// where I(s) ~ Gamma(b(s)), or ε times that if s spares the user. Its own station's other beams leak ε·Gamma(b − 1).
import { blocksOf, exists, Floats, gather, Ints, none } from "../../../kernel/assembly/column";
import { add, all, div, mul, sub, sum } from "../../../kernel/assembly/math";
import { Stream } from "../../../kernel/assembly/random";
import { Allocation, sparersOf } from "../allocation/allocation";
import { entryOf, Gains } from "../large-scale/gains";
import { LargeScale } from "../large-scale/large-scale";
import { drawGamma, drawPerturbedPower } from "./fading";
import { fillLinkGains } from "./link-gains";
import { LinkModel, meanSignal } from "./link-model";
import { Links } from "./links";

@unmanaged
export class GammaEngine {
  model: LinkModel;
  scale: LargeScale;
  allocation: Allocation;
  links: Links;
  stream: Stream;
  /** Scratch space: one user's gains, and room for the fades and the shapes of their laws, by entry or by link. */
  gains: Gains;
  fades: Floats;
  shapes: Floats;
  /** Under traffic most stations may be silent, so a link fades only these. */
  onAir: OnAir = none<OnAir>();
}

/** The stations that radiate in the slot, with their beams and each beam's power. Silent ones pad the last block. */
@unmanaged
export class OnAir {
  stations: Ints;
  beams: Floats;
  beamPower: Floats;
  blocks: i32 = 0;
}

function listOnAir(onAir: OnAir, allocation: Allocation, stations: i32): void {
  let count = 0;
  for (let station = 0; station < stations; station++) {
    const beams = allocation.beams[station];
    onAir.stations[count] = station;
    onAir.beams[count] = beams;
    onAir.beamPower[count] = allocation.beamPower[station];
    count += i32(beams > 0);
  }
  onAir.blocks = blocksOf(count);
  for (; count < 4 * onAir.blocks; count++) {
    onAir.stations[count] = 0;
    onAir.beams[count] = 0;
  }
}

/** Σ `values`·`weights` over some blocks. */
function weightedSum(values: Floats, weights: Floats, blocks: i32): f32 {
  let total = all(0);
  for (let b = 0; b < blocks; b++) total = add(total, mul(values.block(b), weights.block(b)));
  return sum(total);
}

function fadeLink(engine: GammaEngine, link: i32): void {
  const allocation = engine.allocation;
  const links = engine.links;
  const gains = engine.gains;
  const values = gains.values;
  fillLinkGains(engine.scale, allocation, links, link, gains);

  // The user's own station does not interfere, and those that spare it only leak.
  const pick = links.pick[link];
  values[gains.serving] = 0;
  for (let i = 0; i < allocation.sparerCount[pick]; i++) {
    const entry = entryOf(gains, sparersOf(allocation, pick)[i]);
    if (entry >= 0) values[entry] *= engine.model.csiError;
  }

  // Each entry is weighted by its station's power in a beam, and fades by its number of beams.
  let blocks = gains.blocks;
  let shapes = allocation.beams;
  const powers = allocation.beamPower;
  const onAir = engine.onAir;
  if (gains.isListed) {
    shapes = engine.shapes;
    for (let b = 0; b < blocks; b++) {
      values.setBlock(b, mul(values.block(b), gather(powers, gains.stations.from(4 * b))));
      shapes.setBlock(b, gather(allocation.beams, gains.stations.from(4 * b)));
    }
  } else if (exists(onAir)) {
    blocks = onAir.blocks;
    shapes = onAir.beams;
    // The list rises, so a block is written only after all that need its entries have read them.
    for (let b = 0; b < blocks; b++)
      values.setBlock(b, mul(gather(values, onAir.stations.from(4 * b)), onAir.beamPower.block(b)));
  } else {
    for (let b = 0; b < blocks; b++) values.setBlock(b, mul(values.block(b), powers.block(b)));
  }
  drawGamma(engine.stream, engine.fades, shapes, blocks, allocation.mostBeams);
  const unfaded = gains.noise + gains.farGain;
  links.noise[link] = gains.noise;
  links.impairment[link] = weightedSum(values, engine.fades, blocks) + unfaded;
  if (engine.model.coherence > 0) links.meanSinr[link] = weightedSum(values, shapes, blocks) + unfaded;
}

/** Draws the impairment by other stations and noise, for the links from `first` up to `end`. `meanSinr` gets its mean. */
export function fadeInterference(engine: GammaEngine, first: i32, end: i32): void {
  if (first === 0 && exists(engine.onAir))
    listOnAir(engine.onAir, engine.allocation, engine.scale.network.stations);
  for (let link = first; link < end; link++) fadeLink(engine, link);
}

/** Turns each signal G into |√((1 − ε)·G) + √ε·z|² with z ~ CN(0, 1), and adds the leak of the station's other beams. */
function addChannelErrors(engine: GammaEngine, signals: Floats): void {
  const allocation = engine.allocation;
  const links = engine.links;
  const error = engine.model.csiError;
  const blocks = blocksOf(links.count);
  for (let b = 0; b < blocks; b++) {
    const known = f32x4.sqrt(mul(signals.block(b), all(1 - error)));
    signals.setBlock(b, drawPerturbedPower(engine.stream, known, error));
    engine.shapes.setBlock(b, sub(gather(allocation.beams, links.station.from(4 * b)), all(1)));
  }
  if (allocation.mostBeams === 1) return;
  drawGamma(engine.stream, engine.fades, engine.shapes, blocks, allocation.mostBeams - 1);
  for (let link = 0; link < links.count; link++)
    links.impairment[link] += error * allocation.beamPower[links.station[link]] * engine.fades[link];
}

/** Gives the links, whose interference is drawn, their signals and SINRs. */
export function fadeSignals(engine: GammaEngine): void {
  const allocation = engine.allocation;
  const links = engine.links;
  const model = engine.model;
  const freedoms = engine.shapes;
  for (let link = 0; link < links.count; link++) {
    const station = links.station[link];
    freedoms[link] = f32(model.antennas + 1) - allocation.beams[station] - allocation.spared[station];
    if (model.coherence === 0) continue;
    const power = allocation.beamPower[station];
    const leak = model.csiError * power * (allocation.beams[station] - 1);
    links.meanSinr[link] = (power * meanSignal(model, freedoms[link])) / (links.meanSinr[link] + leak);
  }
  const signals = links.sinr;
  drawGamma(engine.stream, signals, freedoms, blocksOf(links.count), model.antennas);
  if (model.csiError > 0) addChannelErrors(engine, signals);
  for (let b = 0; b < blocksOf(links.count); b++) {
    const signal = mul(signals.block(b), gather(allocation.beamPower, links.station.from(4 * b)));
    links.sinr.setBlock(b, div(signal, links.impairment.block(b)));
  }
}
