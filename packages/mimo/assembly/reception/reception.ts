// What the served users receive: the beams of the stations that are faded for them, through the true channels, and
// white noise for the rest. Columns are [listener].
import { blocksOf, Floats } from "../../../kernel/assembly/column";
import { add, all, mul, sum } from "../../../kernel/assembly/math";
import { Beams, weightsOf } from "../beams/beams";
import { squareOf } from "../complex";
import { channelSize, realAt, rowSize } from "../dimensions";
import { homeOf, knownRow, knownShare, LEAST_IMPAIRMENT } from "../listeners";
import { Pairs } from "../pairs";
import { addCovariance, clearCovariance, meanInterference, mmseSinr, Receiver } from "./mmse";
import { project } from "./project";

/** Where only beams that spare a user reach it, a SINR above this is bounded by rounding alone. */
const ROUNDING_SINR: f32 = 1e9;

@unmanaged
export class Reception {
  beams: Beams;
  receiver: Receiver;
  /** Whether nulls are exact, so that a user gets nothing of its own array's other beams, not even by rounding. */
  hasExactNulls: bool;
  /** For the listeners at hand, the stations that are faded, with those of one array together, and their channels. */
  faded: Pairs;
  channels: Floats;
  /** The noise, plus the mean of the stations that are not faded. */
  unfaded: Floats;
  /** [antenna][block of beams] What one user receives of one array: four real and four imaginary parts. */
  received: Floats;

  /** [listener][layer][sub-band] The SINR, and the one that the user's station expected. */
  sinr: Floats;
  expected: Floats;
  /** The interference plus noise, at an average antenna and sub-band. */
  impairment: Floats;
}

function powerOf(received: Floats, blocks: i32): v128 {
  let total = all(0);
  for (let b = 0; b < 2 * blocks; b++) total = add(total, mul(received.block(b), received.block(b)));
  return total;
}

/** Takes one beam out of what an antenna receives, and returns it as a complex number. */
function takeBeam(received: Floats, beam: i32): v128 {
  const at = realAt(beam);
  const amplitude = f64x2(received[at], received[at + 4]);
  const isOther = i32x4.ne(i32x4(0, 1, 2, 3), i32x4.splat(beam & 3));
  const block = 2 * (beam >> 2);
  received.setBlock(block, v128.and(received.block(block), isOther));
  received.setBlock(block + 1, v128.and(received.block(block + 1), isOther));
  return amplitude;
}

/** Fills `received` from the array whose pairs start at `first`, and returns the pair after them. */
function receiveArray(reception: Reception, first: i32, end: i32, subband: i32): i32 {
  const beams = reception.beams;
  const faded = reception.faded;
  const dimensions = beams.listeners.dimensions;
  const antennas = dimensions.userAntennas;
  const size = rowSize(dimensions);
  const leader = beams.arrays.leader[faded.station[first]];
  const blocks = blocksOf(beams.count[leader]);
  let pair = first;
  do {
    const rows = reception.channels.from(pair * channelSize(dimensions) + subband * antennas * size);
    const weights = weightsOf(beams, faded.station[pair], subband);
    const amplitude = all(sqrt(faded.gain[pair]));
    for (let r = 0; r < antennas; r++)
      project(
        rows.from(r * size),
        size,
        weights,
        blocks,
        amplitude,
        pair > first,
        reception.received.from(8 * blocks * r),
      );
  } while (++pair < end && beams.arrays.leader[faded.station[pair]] === leader);
  return pair;
}

function blocksOfPair(reception: Reception, pair: i32): i32 {
  const beams = reception.beams;
  return blocksOf(beams.count[beams.arrays.leader[reception.faded.station[pair]]]);
}

/** Writes the SINR of a user with one antenna, and returns its interference. */
function receiveOnOne(reception: Reception, listener: i32, subband: i32, sinr: Floats): f32 {
  const received = reception.received;
  const first = reception.faded.first[listener];
  const end = reception.faded.first[listener + 1];
  let pair = receiveArray(reception, first, end, subband);
  const signal = f32(squareOf(takeBeam(received, reception.beams.firstBeam[listener])));
  let powers = reception.hasExactNulls ? all(0) : powerOf(received, blocksOfPair(reception, first));
  while (pair < end) {
    const blocks = blocksOfPair(reception, pair);
    pair = receiveArray(reception, pair, end, subband);
    powers = add(powers, powerOf(received, blocks));
  }
  sinr[subband] = signal / (sum(powers) + reception.unfaded[listener]);
  return sum(powers);
}

/** The same for each layer of a user with several antennas. */
function receiveOnSeveral(reception: Reception, listener: i32, subband: i32, sinr: Floats): f32 {
  const receiver = reception.receiver;
  const listeners = reception.beams.listeners;
  const layers = listeners.layers[listener];
  const first = reception.faded.first[listener];
  const end = reception.faded.first[listener + 1];
  clearCovariance(receiver);
  for (let pair = first; pair < end; ) {
    const isOwn = pair === first;
    const blocks = blocksOfPair(reception, pair);
    pair = receiveArray(reception, pair, end, subband);
    for (let layer = 0; isOwn && layer < layers; layer++) {
      for (let r = 0; r < receiver.antennas; r++) {
        const signal = takeBeam(
          reception.received.from(8 * blocks * r),
          reception.beams.firstBeam[listener] + layer,
        );
        receiver.signals.setBlock(layer * receiver.antennas + r, signal);
      }
    }
    addCovariance(receiver, reception.received, blocks);
  }
  for (let layer = 0; layer < layers; layer++) {
    const at = layer * listeners.dimensions.subbands + subband;
    sinr[at] = f32(mmseSinr(receiver, layer, layers, reception.unfaded[listener]));
  }
  return f32(meanInterference(receiver));
}

/** Gives the listeners from `first` up to `end`, whose channels are at hand, their SINRs and impairments. */
export function receive(reception: Reception, first: i32, end: i32): void {
  const listeners = reception.beams.listeners;
  const subbands = listeners.dimensions.subbands;
  for (let listener = first; listener < end; listener++) {
    const sinr = reception.sinr.from(listener * listeners.dimensions.layers * subbands);
    let interference: f32 = 0;
    for (let subband = 0; subband < subbands; subband++) {
      interference +=
        listeners.dimensions.userAntennas === 1
          ? receiveOnOne(reception, listener, subband, sinr)
          : receiveOnSeveral(reception, listener, subband, sinr);
    }
    reception.impairment[listener] = interference / f32(subbands) + reception.unfaded[listener];
    for (let i = 0; reception.unfaded[listener] === 0 && i < listeners.layers[listener] * subbands; i++)
      if (sinr[i] > ROUNDING_SINR && listeners.outside[listener] + listeners.leak[listener] === 0)
        sinr[i] = Infinity;
  }
}

/** What a stream's station can expect: its beams on the channel as it knows it, and the mean of all else. */
function expectedSinr(reception: Reception, listener: i32, layer: i32, subband: i32): f32 {
  const beams = reception.beams;
  const listeners = beams.listeners;
  const pairs = listeners.pairs;
  const leader = beams.arrays.leader[homeOf(listeners, listener)];
  const blocks = blocksOf(beams.count[leader]);
  for (let pair = pairs.first[listener]; pair < pairs.first[listener + 1]; pair++) {
    if (beams.arrays.leader[pairs.station[pair]] !== leader) continue;
    const row = knownRow(listeners, pair, subband, layer);
    const weights = weightsOf(beams, pairs.station[pair], subband);
    const amplitude = all(sqrt(pairs.gain[pair] * knownShare(listeners, listener)));
    project(
      row,
      rowSize(listeners.dimensions),
      weights,
      blocks,
      amplitude,
      pair > pairs.first[listener],
      reception.received,
    );
  }
  const signal = f32(squareOf(takeBeam(reception.received, beams.firstBeam[listener] + layer)));
  const ownLeak = listeners.leak[listener] / f32(beams.count[leader]);
  const rest = sum(powerOf(reception.received, blocks)) + (listeners.leak[listener] - ownLeak);
  return (signal + ownLeak) / max(rest + listeners.outside[listener], LEAST_IMPAIRMENT);
}

/** Fills `expected` for the listeners from `first` up to `end`. */
export function expectSinrs(reception: Reception, first: i32, end: i32): void {
  const listeners = reception.beams.listeners;
  const subbands = listeners.dimensions.subbands;
  for (let listener = first; listener < end; listener++) {
    const expected = reception.expected.from(listener * listeners.dimensions.layers * subbands);
    for (let layer = 0; layer < listeners.layers[listener]; layer++) {
      for (let subband = 0; subband < subbands; subband++)
        expected[layer * subbands + subband] = expectedSinr(reception, listener, layer, subband);
    }
  }
}
