// Forms each array's beams on the rows of the streams that it serves and spares. For regularised beams, stream j's
// row is √(p(j) / J(j))·ĥ(j), where p(j) is its share of its own station's power, and ĥ includes the mean gain.
import { Doubles, Floats } from "../../../kernel/assembly/column";
import { add, all, mul, sum } from "../../../kernel/assembly/math";
import { realAt, rowSize } from "../dimensions";
import { homeOf, impairmentOf, knownRow, knownShare } from "../listeners";
import { countersToNormals, keyOfSlot, writeCounters } from "../rayleigh";
import { Beams, weightCount, weightsOf } from "./beams";
import { addRow, formBeam, orthogonalise } from "./solver";

function writeConjugate(out: Doubles, row: Floats, antennas: i32, amplitude: f64): void {
  const factor = f64x2(amplitude, -amplitude);
  for (let n = 0; n < antennas; n++)
    out.setBlock(n, f64x2.mul(f64x2(row[realAt(n)], row[realAt(n) + 4]), factor));
}

/** p(j) / J(j), times the known share of the channel. A joint array's streams share the power of all its stations. */
function weightOf(beams: Beams, listener: i32): f64 {
  const arrays = beams.arrays;
  const home = homeOf(beams.listeners, listener);
  const leader = arrays.leader[home];
  const share =
    arrays.size[leader] > 1
      ? f32(arrays.size[leader]) / f32(beams.count[leader])
      : beams.beamPower[home] / arrays.power[home];
  return f64(share * knownShare(beams.listeners, listener)) / impairmentOf(beams.listeners, listener);
}

/** Writes a pair's channel into its station's part of a row. */
function writePair(beams: Beams, row: Doubles, pair: i32, subband: i32, layer: i32, gain: f64): void {
  const listeners = beams.listeners;
  const antennas = listeners.dimensions.antennas;
  const part = row.from(2 * antennas * beams.arrays.place[listeners.pairs.station[pair]]);
  writeConjugate(part, knownRow(listeners, pair, subband, layer), antennas, sqrt(gain));
}

function addSparedRows(beams: Beams, station: i32, subband: i32): void {
  const listeners = beams.listeners;
  for (let pair = beams.arrays.firstSpared[station]; pair >= 0; pair = listeners.nextSpared[pair]) {
    const listener = listeners.listener[pair];
    const heard = listeners.pairs.gain[pair] * beams.arrays.power[station];
    const gain = beams.solver.isRegularized ? weightOf(beams, listener) * heard : 1;
    for (let layer = 0; layer < listeners.layers[listener]; layer++)
      writePair(beams, addRow(beams.solver), pair, subband, layer, gain);
  }
}

function addServedRows(beams: Beams, station: i32, subband: i32): void {
  const arrays = beams.arrays;
  const pairs = beams.listeners.pairs;
  for (
    let listener = arrays.firstListener[station];
    listener < arrays.firstListener[station + 1];
    listener++
  ) {
    const weight = beams.solver.isRegularized ? weightOf(beams, listener) : 1;
    for (let layer = 0; layer < beams.listeners.layers[listener]; layer++) {
      const row = addRow(beams.solver);
      for (let pair = pairs.first[listener]; pair < pairs.first[listener + 1]; pair++) {
        const sender = pairs.station[pair];
        if (arrays.leader[sender] === arrays.leader[station])
          writePair(beams, row, pair, subband, layer, weight * pairs.gain[pair] * arrays.power[sender]);
      }
    }
  }
}

/** Adds rows up to `end` for beams with no user, each of which gets a channel of its own. */
function addDrawnRows(beams: Beams, station: i32, end: i32, slot: i32, subband: i32): void {
  const dimensions = beams.listeners.dimensions;
  const size = rowSize(dimensions);
  while (beams.solver.count < end) {
    const index = beams.solver.count * dimensions.subbands + subband;
    writeCounters(keyOfSlot(beams.key, slot), index, station, beams.drawn, size);
    countersToNormals(beams.drawn, size);
    writeConjugate(addRow(beams.solver), beams.drawn, dimensions.antennas, 1);
  }
}

/** Copies the solver's beam to the stations of its array. */
function storeBeam(beams: Beams, leader: i32, subband: i32, beam: i32, amplitude: f64): void {
  const dimensions = beams.listeners.dimensions;
  const antennas = dimensions.antennas;
  for (let station = leader; station >= 0; station = beams.arrays.next[station]) {
    const part = beams.solver.beam.from(2 * antennas * beams.arrays.place[station]);
    const weights = weightsOf(beams, station, subband).from(
      4 * rowSize(dimensions) * (beam >> 2) + (beam & 3),
    );
    for (let n = 0; n < antennas; n++) {
      weights[8 * n] = f32(amplitude * part[2 * n]);
      weights[8 * n + 4] = f32(amplitude * part[2 * n + 1]);
    }
  }
}

function loadOf(weights: Floats, size: i32): f32 {
  let total = all(0);
  for (let b = 0; 4 * b < size; b++) total = add(total, mul(weights.block(b), weights.block(b)));
  return sum(total);
}

/** Gives all of a joint array's beams one power: the greatest that keeps every station within its own. */
function limitPower(beams: Beams, leader: i32, subband: i32): void {
  const arrays = beams.arrays;
  const size = weightCount(beams, leader);
  let most: f32 = 0;
  for (let station = leader; station >= 0; station = arrays.next[station])
    most = max(most, loadOf(weightsOf(beams, station, subband), size));
  for (let station = leader; station >= 0; station = arrays.next[station]) {
    const weights = weightsOf(beams, station, subband);
    const amplitude = all(sqrt(arrays.power[station] / most));
    for (let b = 0; 4 * b < size; b++) weights.setBlock(b, mul(weights.block(b), amplitude));
    const share = loadOf(weights, size) / f32(beams.listeners.dimensions.subbands);
    beams.radiated[station] = subband === 0 ? share : beams.radiated[station] + share;
  }
}

function precodeArray(beams: Beams, leader: i32, slot: i32, subband: i32): void {
  const arrays = beams.arrays;
  const solver = beams.solver;
  const firstOwn = beams.rows[leader] - beams.count[leader];
  solver.width = arrays.size[leader] * beams.listeners.dimensions.antennas;
  solver.most = beams.rows[leader];
  solver.count = 0;
  for (let station = leader; station >= 0; station = arrays.next[station])
    addSparedRows(beams, station, subband);
  addDrawnRows(beams, leader, firstOwn, slot, subband);
  for (let station = leader; station >= 0; station = arrays.next[station]) {
    addServedRows(beams, station, subband);
    const weights = weightsOf(beams, station, subband);
    for (let b = (weightCount(beams, leader) >> 2) - 1; b >= 0; b--) weights.setBlock(b, all(0));
  }
  addDrawnRows(beams, leader, beams.rows[leader], slot, subband);
  orthogonalise(solver);
  const isJoint = arrays.size[leader] > 1;
  const amplitude = isJoint ? 1 : sqrt<f64>(beams.beamPower[leader]);
  for (let beam = 0; beam < beams.count[leader]; beam++) {
    formBeam(solver, firstOwn + beam);
    storeBeam(beams, leader, subband, beam, amplitude);
  }
  if (isJoint) limitPower(beams, leader, subband);
}

/** Forms the beams of the arrays whose leaders are the stations from `first` up to `end`. */
export function precode(beams: Beams, slot: i32, first: i32, end: i32): void {
  for (let leader = first; leader < end; leader++) {
    if (beams.arrays.leader[leader] !== leader || beams.count[leader] === 0) continue;
    for (let subband = 0; subband < beams.listeners.dimensions.subbands; subband++)
      precodeArray(beams, leader, slot, subband);
  }
}
