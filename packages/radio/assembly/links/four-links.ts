// The interference loop of a small network under the power law, with gamma fading. Each lane is a link, so
// there is no work per link beside the loop, and a silent station costs nothing.
import { Doubles, Floats, gather, Ints } from "../column";
import { applyPowerLaw, halfExponent, relativeNoise, squaredRange } from "../gains/power-law";
import { add, all, div, LOG_SCALE, mul, sub } from "../math";
import { originX, originY, periodX, stations, stationX, stationY, usersPerSlot } from "../network";
import { linkStation, linkX, linkY } from "../picks";
import { ACTIVE_RADIATE, beams, hasLargeCluster, interference, mates } from "../timetable";
import { drawLogProducts, drawScaledLogs } from "./fading";

/** The slot's stations that radiate, a block each: x, y and beams. */
export let sources = changetype<Floats>(0);
/** [1 + station] Its place among those. A silent station and the mate -1 have a place that no source can have. */
export let sourceOfStation = changetype<Ints>(0);
let sourceCount = 0;

/** A block each of the four users' x and y, their d₀², and their noise. */
const users = changetype<Floats>(memory.data(64, 16));
/** Their stations. */
let serving = changetype<Ints>(0);

/** Puts a station's `record` at the place `count`. Returns the next place, which is the same unless it `radiates`. */
function listSource(list: Floats, record: v128, count: i32, radiates: i32, place: Ints): i32 {
  list.setBlock(count, record);
  place[0] = count;
  return count + (radiates & 1);
}

/** Lists the slot's sources, four stations at a time and with no branch. The padding of `beams` is silent. */
export function listSources(): void {
  const list = sources;
  let places = sourceOfStation.from(1);
  let count = 0;
  for (let b = 0; b << 2 < stations; b++, places = places.from(4)) {
    const four = beams.block(b);
    const low = v128.shuffle<f32>(stationX.block(b), stationY.block(b), 0, 4, 1, 5);
    const high = v128.shuffle<f32>(stationX.block(b), stationY.block(b), 2, 6, 3, 7);
    const lowBeams = v128.shuffle<f32>(four, four, 0, 0, 1, 1);
    const highBeams = v128.shuffle<f32>(four, four, 2, 2, 3, 3);
    const radiate = i32x4.bitmask(i32x4.gt_s(four, i32x4.splat(0)));
    count = listSource(list, v128.shuffle<f64>(low, lowBeams, 0, 2), count, radiate, places);
    count = listSource(list, v128.shuffle<f64>(low, lowBeams, 1, 3), count, radiate >> 1, places.from(1));
    count = listSource(list, v128.shuffle<f64>(high, highBeams, 0, 2), count, radiate >> 2, places.from(2));
    count = listSource(list, v128.shuffle<f64>(high, highBeams, 1, 3), count, radiate >> 3, places.from(3));
  }
  sourceOfStation[0] = stations;
  for (let b = 0, four = sourceOfStation.from(1); b << 2 < stations; b++) {
    const radiates = i32x4.gt_s(beams.block(b), i32x4.splat(0));
    four.setBlock(b, v128.bitselect(four.block(b), i32x4.splat(stations), radiates));
  }
  sourceCount = count;
  // The place after the last source holds a station too, so that its gain is finite.
  sources.setBlock(count, sources.block(0));
}

function fromOrigin(four: Doubles, origin: f64): v128 {
  const low = f32x4.demote_f64x2_zero(f64x2.sub(four.block(0), f64x2.splat(origin)));
  const high = f32x4.demote_f64x2_zero(f64x2.sub(four.block(1), f64x2.splat(origin)));
  return v128.shuffle<f64>(low, high, 0, 2);
}

/** Takes four links, from `first`. Lanes past the slot's last link hold what an earlier slot left, and are never read. */
export function takeLinks(first: i32): void {
  serving = linkStation.from(first);
  const x = fromOrigin(linkX.from(first), originX);
  const y = fromOrigin(linkY.from(first), originY);
  const range = squaredRange(sub(x, gather(stationX, serving)), sub(y, gather(stationY, serving)));
  users.setBlock(0, x);
  users.setBlock(1, y);
  users.setBlock(2, range);
  users.setBlock(3, relativeNoise(range));
}

function nullPair(weights: Floats, station: i32): void {
  const places = sourceOfStation.from(1);
  weights[4 * places[station]] = 0;
  weights[4 * places[mates[station]]] = 0;
}

/** Sets the `weights` [source] of each lane's own cluster to 0. */
function nullClusters(weights: Floats): void {
  nullPair(weights, serving[0]);
  nullPair(weights.from(1), serving[1]);
  nullPair(weights.from(2), serving[2]);
  nullPair(weights.from(3), serving[3]);
  if (!hasLargeCluster()) return;
  for (let lane = 0; lane < 4; lane++)
    for (let s = mates[serving[lane]]; s >= 0 && s !== serving[lane]; s = mates[s])
      weights[4 * sourceOfStation[s + 1] + lane] = 0;
}

/** (d₀ / d)⁴ on a plane, where d is known to be over 1 m. */
function fourthPower(source: Floats, x: v128, y: v128, range: v128): v128 {
  const dx = sub(source.splat(0), x);
  const dy = sub(source.splat(1), y);
  const ratio = div(range, add(mul(dx, dx), mul(dy, dy)));
  return mul(ratio, ratio);
}

/** Σ g(s)·`weights`(s) / g(serving), over the stations outside each lane's cluster. It writes past the weights. */
function sumOutside(weights: Floats): v128 {
  nullClusters(weights);
  const x = users.block(0);
  const y = users.block(1);
  const range = users.block(2);
  const count = sourceCount;
  let source = sources;
  let total = all(0);
  // The paper's set-up gets the shortest loop. A user's station is its nearest, so no other is within 1 m either.
  if (periodX === 0 && halfExponent === 2 && i32x4.all_true(f32x4.gt(range, all(25)))) {
    const end = changetype<usize>(source.from(4 * count));
    let weight = weights;
    // An odd count is made even by a source of no weight.
    weights.setBlock(count, all(0));
    do {
      total = add(total, mul(fourthPower(source, x, y, range), weight.block(0)));
      total = add(total, mul(fourthPower(source.from(4), x, y, range), weight.block(1)));
      source = source.from(8);
      weight = weight.from(8);
    } while (changetype<usize>(source) < end);
    return total;
  }
  const gains = weights.from(4 * count);
  for (let i = 0; i < count; i++, source = source.from(4))
    gains.setBlock(i, div(range, squaredRange(sub(source.splat(0), x), sub(source.splat(1), y))));
  applyPowerLaw(gains, count);
  for (let i = 0; i < count; i++) total = add(total, mul(gains.block(i), weights.block(i)));
  return total;
}

function impairments(weights: Floats, scale: f32): v128 {
  return add(mul(sumOutside(weights), all(scale)), takenNoise());
}

/** The noise over the serving gain, of the four links last faded. */
export function takenNoise(): v128 {
  return users.block(3);
}

/** Interference plus noise, over the serving gain. `logs` is scratch space. */
export function fadedImpairments(logs: Floats): v128 {
  if (usersPerSlot === 1) {
    drawScaledLogs(logs, sourceCount);
    return impairments(logs, -Mathf.LN2 / LOG_SCALE);
  }
  if (interference !== ACTIVE_RADIATE) drawLogProducts(logs, sourceCount, usersPerSlot);
  else for (let i = 0; i < sourceCount; i++) drawLogProducts(logs.from(4 * i), 1, i32(sources[4 * i + 2]));
  return impairments(logs, -Mathf.LN2);
}

/** The same with no fading. */
export function meanImpairments(scratch: Floats): v128 {
  for (let i = 0; i < sourceCount; i++) scratch.setBlock(i, sources.splat(4 * i + 2));
  return impairments(scratch, 1);
}
