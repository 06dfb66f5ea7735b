import * as K from "../generated/kernel.ts";
import { BATCH_VALUES, type Knowledge, newPairs } from "./knowledge.ts";
import { perStep, withRoom } from "./room.ts";
import { growSolver, newSolver } from "./solver.ts";
import type { Steps } from "./types.ts";

/** The columns that say what the stations radiate, as assembly/beams/beams.ts describes them. */
export interface Radiation {
  readonly radiatedBeams: Float32Array;
  readonly beamPower: Float32Array;
  readonly nulls: Float32Array;
  readonly radiated: Float32Array;
}

/**
 * Lists in the reception the stations that are faded for the listeners from `first` on, with what is left unfaded, until
 * it holds `pairs` pairs or more. Returns the listener after the last.
 */
export type ListFaded = (first: number, pairs: number) => number;

/** The beams of a slot, and what the served users receive of them. The served users are the knowledge's listeners. */
export class Downlink {
  readonly beams: K.Beams;
  readonly reception: K.Reception;
  /** The pairs in a batch of channels. */
  private readonly batch: number;

  /** `listeners` is the most users of a slot, and `heard` the most stations that one of them can hear. */
  constructor(
    private readonly knowledge: Knowledge,
    radiation: Radiation,
    listeners: number,
    heard: number,
  ) {
    const { arena, options, arrays, channelSize } = knowledge;
    const { userAntennas, layers, subbands, precoder, csiError, csiDelay } = options;
    const { stations } = arrays;
    const isRegularized = precoder === "regularized";
    this.batch = Math.ceil(BATCH_VALUES / channelSize);
    this.beams = new K.Beams(arena, {
      ...radiation,
      ...(isRegularized && { nulls: stations }),
      listeners: knowledge.listeners,
      arrays,
      solver: newSolver(arena, isRegularized),
      key: new K.Key(arena, {}),
      drawn: knowledge.rowSize,
      ...{ count: stations, rows: stations, firstWeight: stations, firstBeam: listeners, weights: 0 },
    });
    const matrix = 2 * userAntennas * userAntennas;
    this.reception = new K.Reception(arena, {
      beams: this.beams,
      receiver: new K.Receiver(arena, {
        antennas: userAntennas,
        covariance: matrix,
        matrix,
        signals: matrix,
      }),
      hasExactNulls: !isRegularized && csiError === 0 && csiDelay === 0 && userAntennas === 1,
      faded: newPairs(arena, listeners, this.batch + heard),
      ...{ unfaded: listeners, impairment: listeners, channels: 0, received: 0 },
      sinr: listeners * layers * subbands,
      expected: listeners * layers * subbands,
    });
  }

  /** `bits` gives random words of the drop. */
  startDrop(bits: () => number): void {
    this.beams.key.high = bits();
    this.beams.key.low = bits();
  }

  *formBeams(slot: number): Steps {
    const { beams, reception } = this;
    const { arena, call, arrays, options } = this.knowledge;
    beams.weights = withRoom(arena, beams.weights, call.layOutBeams(beams.address));
    const { mostRows, mostWidth } = beams;
    growSolver(arena, beams.solver, mostRows, mostWidth);
    reception.received = withRoom(arena, reception.received, 2 * options.userAntennas * (mostRows + 3));
    const work = 50 + 3 * options.subbands * mostRows * mostRows * (mostWidth + mostRows);
    for (let first = 0, count = arrays.stations, step = perStep(work); first < count; first += step) {
      const end = Math.min(count, first + step);
      call.precode(beams.address, slot, first, end);
      yield (end - first) * work;
    }
  }

  /** Fills the reception's `sinr` and `impairment`. */
  *receive(slot: number, listFaded: ListFaded): Steps {
    const { reception } = this;
    const { faded } = reception;
    const { arena, call, source, listeners, channelSize } = this.knowledge;
    for (let first = 0, count = listeners.count; first < count; ) {
      faded.count = 0;
      const end = listFaded(first, this.batch);
      reception.channels = withRoom(arena, reception.channels, faded.count * channelSize);
      source.fill(faded, 0, faded.count, slot, reception.channels);
      call.receive(reception.address, first, end);
      first = end;
      yield 10 * faded.count * channelSize;
    }
  }

  /** Fills the reception's `expected`. */
  expect(): void {
    this.knowledge.call.expectSinrs(this.reception.address, 0, this.knowledge.listeners.count);
  }
}
