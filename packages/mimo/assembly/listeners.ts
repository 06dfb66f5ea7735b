// The users whose channels the stations must know in a slot: the candidates while they choose, and then the served.
// Powers are over what a user receives on average from one antenna of its own station, at that station's whole power.
import { Floats, Ints } from "../../kernel/assembly/column";
import { Dimensions, rowSize } from "./dimensions";
import { addPair, openList, Pairs } from "./pairs";

/** Beams and choices take no user to be left with less than this, which keeps them within their precision. */
export const LEAST_IMPAIRMENT: f32 = 1e-12;

@unmanaged
export class Listeners {
  dimensions: Dimensions;
  /** Those of one station come together. */
  count: i32 = 0;
  /** A listener's list holds its own station, the others of its array, and those that spare it. */
  pairs: Pairs;
  /** [listener] The streams that it is sent. */
  layers: Ints;
  /** [listener] The share of its channels' variance that the stations do not know. */
  unknown: Floats;
  /**
   * [listener] J, the noise and interference that it expects to be left with, is the sum of these: what comes from
   * outside its array, and what the array's own beams leak through the unknown share.
   */
  outside: Floats;
  leak: Floats;
  /** [pair][sub-band][layer] A row of unit variance: the channel as it is known, along the layer's direction at the user. */
  known: Floats;
  /** [pair] Its listener, and the next pair that its station spares, or -1. arrays.ts fills them. */
  listener: Ints;
  nextSpared: Ints;
}

export function clearListeners(listeners: Listeners): void {
  listeners.count = 0;
  listeners.pairs.count = 0;
}

/** Adds a listener with the pair of its own station, and returns its number. */
export function addListener(listeners: Listeners, user: i32, station: i32, layers: i32, unknown: f32): i32 {
  const listener = listeners.count++;
  listeners.layers[listener] = layers;
  listeners.unknown[listener] = unknown;
  openList(listeners.pairs, listener);
  addPair(listeners.pairs, listener, user, station, 1);
  return listener;
}

export function homeOf(listeners: Listeners, listener: i32): i32 {
  return listeners.pairs.station[listeners.pairs.first[listener]];
}

export function impairmentOf(listeners: Listeners, listener: i32): f32 {
  return max(listeners.outside[listener] + listeners.leak[listener], LEAST_IMPAIRMENT);
}

/** The share of its channels that is known. It is never 0, so that a beam that knows nothing still has a direction. */
export function knownShare(listeners: Listeners, listener: i32): f32 {
  return max<f32>(1 - listeners.unknown[listener], 1e-9);
}

export function knownRow(listeners: Listeners, pair: i32, subband: i32, layer: i32): Floats {
  const dimensions = listeners.dimensions;
  const row = (pair * dimensions.subbands + subband) * dimensions.layers + layer;
  return listeners.known.from(row * rowSize(dimensions));
}
