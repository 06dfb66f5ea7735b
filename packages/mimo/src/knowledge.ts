import { type Arena, addressOf } from "@chromacell/kernel";
import * as K from "../generated/kernel.ts";
import { RayleighChannels } from "./rayleigh.ts";
import { withRoom } from "./room.ts";
import type { ChannelSource, MimoOptions, Steps } from "./types.ts";

/** Channels are asked for in batches of about this many values, which stay in the processor's cache. */
export const BATCH_VALUES = 16_384;

/**
 * An old channel still has its rays' directions, so only this share of what is new in it counts as unknown. With all of
 * it, stations shun users who move. With none, they serve too many at once.
 */
const STALE_SHARE = 0.5;

/** The columns that say how the stations may send, as assembly/arrays.ts describes them. */
export interface Senders {
  readonly stations: number;
  readonly power: Float32Array;
  readonly nextInCluster?: Int32Array;
}

export function newPairs(arena: Arena, lists: number, room: number): K.Pairs {
  return new K.Pairs(arena, { first: lists + 1, user: room, station: room, gain: room });
}

/** What the stations know of the channels of a slot's listeners, whom the caller lists in `listeners`. */
export class Knowledge {
  readonly call: K.Functions;
  readonly listeners: K.Listeners;
  readonly arrays: K.Arrays;
  /** The values in a row, and in a whole channel. */
  readonly rowSize: number;
  readonly channelSize: number;
  private readonly errors: RayleighChannels;
  private estimates: Float32Array;
  private drawnErrors: Float32Array;

  constructor(
    readonly arena: Arena,
    readonly options: MimoOptions,
    readonly source: ChannelSource,
    senders: Senders,
  ) {
    const { stations } = senders;
    this.call = arena.functions(K.kernel);
    this.rowSize = 8 * Math.ceil(options.antennas / 4);
    this.channelSize = options.subbands * options.userAntennas * this.rowSize;
    this.listeners = new K.Listeners(arena, {
      dimensions: new K.Dimensions(arena, options),
      pairs: newPairs(arena, 0, 0),
      ...{ layers: 0, unknown: 0, outside: 0, leak: 0, known: 0, listener: 0, nextSpared: 0 },
    });
    this.arrays = new K.Arrays(arena, {
      ...senders,
      ...{ leader: stations, next: stations, place: stations, size: stations, firstSpared: stations },
      firstListener: stations + 1,
    });
    this.errors = new RayleighChannels(arena, options);
    this.estimates = arena.column(Float32Array, 0);
    this.drawnErrors = arena.column(Float32Array, 0);
  }

  /** `bits` gives random words of the drop. */
  startDrop(bits: () => number): void {
    this.errors.startDrop(bits);
  }

  /** The share of the variance of a user's channels that errors and age leave unknown. */
  unknownShare(user: number): number {
    const { csiError, csiDelay } = this.options;
    return 1 - (1 - csiError) * (1 - STALE_SHARE * (this.source.staleness?.(user, csiDelay) ?? 0));
  }

  /** Empties the list, and makes room for this many listeners and pairs. */
  clear(count: number, pairCount: number): void {
    const { arena, listeners } = this;
    const { pairs } = listeners;
    this.call.clearListeners(listeners.address);
    if (count > listeners.layers.length) {
      listeners.layers = withRoom(arena, listeners.layers, count);
      for (const name of ["unknown", "outside", "leak"] as const)
        listeners[name] = withRoom(arena, listeners[name], listeners.layers.length);
      pairs.first = withRoom(arena, pairs.first, listeners.layers.length + 1);
    }
    if (pairCount <= pairs.user.length) return;
    for (const name of ["user", "station"] as const) pairs[name] = withRoom(arena, pairs[name], pairCount);
    for (const name of ["listener", "nextSpared"] as const)
      listeners[name] = withRoom(arena, listeners[name], pairCount);
    pairs.gain = withRoom(arena, pairs.gain, pairCount);
  }

  /** Groups the stations into arrays, and gives the listeners' pairs their known channels. */
  *learn(slot: number): Steps {
    const { arena, listeners, options, channelSize } = this;
    const { count, pairs } = listeners;
    this.call.groupArrays(this.arrays.address, listeners.address);
    listeners.known = withRoom(
      arena,
      listeners.known,
      pairs.count * options.subbands * options.layers * this.rowSize,
    );
    const firstPair = pairs.first;
    const batch = Math.ceil((BATCH_VALUES * count) / (pairs.count * channelSize));
    for (let first = 0; first < count; first += batch) {
      const end = Math.min(count, first + batch);
      const size = (firstPair[end] - firstPair[first]) * channelSize;
      if (options.userAntennas === 1) {
        this.estimate(
          firstPair[first],
          firstPair[end],
          slot,
          listeners.known.subarray(firstPair[first] * channelSize),
        );
      } else {
        this.estimates = withRoom(arena, this.estimates, size);
        this.estimate(firstPair[first], firstPair[end], slot, this.estimates);
        this.call.findLayers(listeners.address, first, end, addressOf(this.estimates));
      }
      yield 10 * size;
    }
  }

  private estimate(first: number, end: number, slot: number, out: Float32Array): void {
    const { csiDelay, csiError } = this.options;
    const { pairs } = this.listeners;
    this.source.fill(pairs, first, end, slot - csiDelay, out);
    if (csiError === 0) return;
    const size = (end - first) * this.channelSize;
    this.drawnErrors = withRoom(this.arena, this.drawnErrors, size);
    this.errors.fill(pairs, first, end, slot, this.drawnErrors);
    this.call.addErrors(addressOf(out), addressOf(this.drawnErrors), size, csiError);
  }
}
