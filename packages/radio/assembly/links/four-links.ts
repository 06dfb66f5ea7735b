// The gamma engine's interference for a small network under the power law, with exact channels and K beams of equal
// power. Each lane is a link, so there is no work per link beside the loop, and a silent station costs nothing.
import { Doubles, Floats, gather, Ints } from "../../../kernel/assembly/column";
import { add, all, div, LOG_SCALE, mul, sub } from "../../../kernel/assembly/math";
import { sparersOf } from "../allocation/allocation";
import { relativeBeyond, relativeNoise } from "../large-scale/large-scale";
import { squaredLength } from "../large-scale/network";
import { applyPowerLaw, squaredRange } from "../large-scale/power-law";
import { drawLogProducts, drawScaledLogs } from "./fading";
import { GammaEngine } from "./gamma-engine";

/** The slot's stations that radiate. Columns are [source], with room for one more. */
@unmanaged
export class Sources {
  count: i32 = 0;
  x: Floats;
  y: Floats;
  beams: Floats;
  /** [station] Its place among them, if it radiates. */
  place: Ints;
  /** Whether they all have the most beams. */
  areAlike: bool = false;
}

/** Lists the sources with no branch: a silent station is overwritten by the next. */
function listSources(engine: GammaEngine, sources: Sources): void {
  const network = engine.scale.network;
  const beams = engine.allocation.beams;
  const most = f32(engine.allocation.mostBeams);
  let count = 0;
  let full = 0;
  for (let station = 0, end = network.stations; station < end; station++) {
    sources.x[count] = network.x[station];
    sources.y[count] = network.y[station];
    sources.beams[count] = beams[station];
    sources.place[station] = count;
    count += i32(beams[station] > 0);
    full += i32(beams[station] === most);
  }
  sources.count = count;
  sources.areAlike = full === count;
  // The place after the last holds a station too, so that its gain is finite.
  sources.x[count] = sources.x[0];
  sources.y[count] = sources.y[0];
}

function fromOrigin(four: Doubles, origin: f64): v128 {
  const low = f32x4.demote_f64x2_zero(f64x2.sub(four.block(0), f64x2.splat(origin)));
  const high = f32x4.demote_f64x2_zero(f64x2.sub(four.block(1), f64x2.splat(origin)));
  return v128.shuffle<f64>(low, high, 0, 2);
}

/** Sets to 0 the `weights` [source][lane] of each link's own station, and of those that spare it. */
function clearSparers(engine: GammaEngine, sources: Sources, first: i32, weights: Floats): void {
  const allocation = engine.allocation;
  const links = engine.links;
  for (let lane = 0, lanes = min(4, links.count - first); lane < lanes; lane++) {
    const pick = links.pick[first + lane];
    const sparers = sparersOf(allocation, pick);
    weights[4 * sources.place[links.station[first + lane]] + lane] = 0;
    for (let i = 0; i < allocation.sparerCount[pick]; i++) weights[4 * sources.place[sparers[i]] + lane] = 0;
  }
}

/** (d₀ / d)⁴ on a plane, where d is known to be over 1 m. */
function fourthPower(xs: Floats, ys: Floats, source: i32, x: v128, y: v128, range: v128): v128 {
  const ratio = div(range, squaredLength(sub(xs.splat(source), x), sub(ys.splat(source), y)));
  return mul(ratio, ratio);
}

/** Σ `weights`(s)·g(s) / g(serving) for four users at (x, y), whose d₀² is `range`. It writes past the weights. */
function sumSources(
  engine: GammaEngine,
  sources: Sources,
  x: v128,
  y: v128,
  range: v128,
  weights: Floats,
): v128 {
  const scale = engine.scale;
  const count = sources.count;
  const xs = sources.x;
  const ys = sources.y;
  let total = all(0);
  // The paper's set-up gets the shortest loop. A user's station is its nearest, so no other is within 1 m either.
  if (scale.network.periodX === 0 && scale.halfExponent === 2 && i32x4.all_true(f32x4.gt(range, all(25)))) {
    // An odd count is made even by a source of no weight.
    weights.setBlock(count, all(0));
    let i = 0;
    do {
      total = add(total, mul(fourthPower(xs, ys, i, x, y, range), weights.block(i)));
      total = add(total, mul(fourthPower(xs, ys, i + 1, x, y, range), weights.block(i + 1)));
      i += 2;
    } while (i < count);
    return total;
  }
  const gains = weights.from(4 * count);
  for (let i = 0; i < count; i++)
    gains.setBlock(i, div(range, squaredRange(scale.network, sub(xs.splat(i), x), sub(ys.splat(i), y))));
  applyPowerLaw(scale.halfExponent, gains, count);
  for (let i = 0; i < count; i++) total = add(total, mul(gains.block(i), weights.block(i)));
  return total;
}

/** Fills `logs` [source][lane] with a multiple of Gamma(b(s)), and returns the factor that undoes it. */
function drawFades(engine: GammaEngine, sources: Sources, logs: Floats): f32 {
  const most = engine.allocation.mostBeams;
  if (most === 1) {
    drawScaledLogs(engine.stream, logs, sources.count);
    return -Mathf.LN2 / LOG_SCALE;
  }
  if (sources.areAlike) drawLogProducts(engine.stream, logs, sources.count, most);
  else
    for (let i = 0; i < sources.count; i++)
      drawLogProducts(engine.stream, logs.from(4 * i), 1, i32(sources.beams[i]));
  return -Mathf.LN2;
}

/** `fadeInterference`, where `first` is a multiple of 4. Lanes past the last link hold an earlier one, and are never read. */
export function fadeByFours(engine: GammaEngine, sources: Sources, first: i32, end: i32): void {
  const network = engine.scale.network;
  const links = engine.links;
  const weights = engine.fades;
  const power = engine.allocation.beamPower[links.station[0]];
  if (first === 0) listSources(engine, sources);
  for (let link = first; link < end; link += 4) {
    const serving = links.station.from(link);
    const x = fromOrigin(links.x.from(link), network.originX);
    const y = fromOrigin(links.y.from(link), network.originY);
    const range = squaredRange(
      network,
      sub(x, gather(network.x, serving)),
      sub(y, gather(network.y, serving)),
    );
    const noise = relativeNoise(engine.scale, range);
    const unfaded = add(noise, relativeBeyond(engine.scale, x, y, range));
    links.noise.setBlock(link >> 2, noise);
    if (engine.model.coherence > 0) {
      for (let i = 0; i < sources.count; i++) weights.setBlock(i, sources.beams.splat(i));
      clearSparers(engine, sources, link, weights);
      const mean = sumSources(engine, sources, x, y, range, weights);
      links.meanSinr.setBlock(link >> 2, add(mul(mean, all(power)), unfaded));
    }
    const factor = power * drawFades(engine, sources, weights);
    clearSparers(engine, sources, link, weights);
    const faded = sumSources(engine, sources, x, y, range, weights);
    links.impairment.setBlock(link >> 2, add(mul(faded, all(factor)), unfaded));
  }
}
