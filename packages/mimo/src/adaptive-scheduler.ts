import * as K from "../generated/kernel.ts";
import type { Knowledge } from "./knowledge.ts";
import { perStep, withRoom } from "./room.ts";
import type { Steps } from "./types.ts";

/** Arrays that spare each other's users choose in about this many rounds. More would cost time and gain little. */
const ROUNDS = 3;
/** The values by which a row's padding can pass the end of a table. */
const SPILL = 24;
const GOLDEN_RATIO = 0.6180339887498949;

/** The rate that a station expects of a SINR, as assembly/scheduler/rate-curve.ts describes it. */
export type RateCurve = ConstructorParameters<typeof K.RateCurve>[1];

/** Chooses streams among the knowledge's listeners, and leaves in their `layers` how many each is to get. */
export class AdaptiveScheduler {
  readonly selection: K.Selection;

  /** `mostStreams` is [station], and usually `most`. `largest` is the most stations in an array. */
  constructor(
    private readonly knowledge: Knowledge,
    curve: RateCurve,
    mostStreams: Int32Array,
    private readonly most: number,
    largest: number,
  ) {
    const { arena, listeners, arrays, options } = knowledge;
    const held = options.antennas * largest;
    const table = new K.Table(arena, {
      subbands: options.subbands,
      antennas: options.antennas,
      source: 0,
      amplitude: 0,
      mostHeld: held,
      firstColumn: largest + 1,
      pivot: 2 * largest * options.antennas,
      ...{
        heldColumn: held,
        matrix: 2 * held * held,
        inverse: 2 * held * held,
        terms: 4 * held,
        solved: 4 * held + 4,
      },
      ...{
        pair: 0,
        layer: 0,
        weight: 0,
        outside: 0,
        leak: 0,
        ridge: 0,
        worth: 0,
        channels: 0,
        norms: 0,
        products: 0,
      },
    });
    const softness = Number(options.precoder === "regularized");
    const service = new K.Service(arena, { curve: new K.RateCurve(arena, curve), softness });
    this.selection = new K.Selection(arena, {
      ...{ listeners, arrays, table, service, mostStreams },
      hasErrors: options.csiError > 0 || options.csiDelay > 0,
      ...{ amplitude: 0, weight: 0, price: 0, streams: arrays.stations, isOpen: arrays.stations },
    });
  }

  /** Empties the list of candidates, and makes room for this many, with this many pairs. */
  clear(count: number, pairs: number): void {
    const { selection, knowledge } = this;
    knowledge.clear(count, pairs);
    selection.weight = withRoom(knowledge.arena, selection.weight, count);
    selection.amplitude = withRoom(knowledge.arena, selection.amplitude, pairs);
    selection.price = withRoom(knowledge.arena, selection.price, pairs * knowledge.options.layers);
  }

  *choose(slot: number): Steps {
    const { selection, knowledge, most } = this;
    const { call, options } = knowledge;
    const { stations } = knowledge.arrays;
    yield* knowledge.learn(slot);
    let open = call.openSelection(selection.address);
    this.growTable();
    const work = 100 + options.subbands * most * selection.mostColumns * (selection.mostWidth + most * most);
    const size = perStep(work);
    // Whoever goes first has the pick of the antennas, so that station changes from slot to slot.
    const start = Math.floor(((slot * GOLDEN_RATIO) % 1) * stations);
    for (let steps = 1; open > 0; steps = Math.ceil((most - 1) / (ROUNDS - 1)) || 1) {
      for (let first = 0; first < stations; first += size) {
        const end = Math.min(stations, first + size);
        open -= call.takeTurns(selection.address, start, first, end, steps);
        yield ((end - first) * work) / ROUNDS;
      }
    }
  }

  private growTable(): void {
    const { arena } = this.knowledge;
    const { table, mostColumns, mostWidth } = this.selection;
    const columns = 4 * Math.ceil(mostColumns / 4);
    table.channels = withRoom(arena, table.channels, 2 * table.subbands * columns * mostWidth + SPILL);
    table.source = withRoom(arena, table.source, (columns * mostWidth) / table.antennas);
    table.amplitude = withRoom(arena, table.amplitude, table.source.length);
    if (columns <= table.pair.length) return;
    table.pair = withRoom(arena, table.pair, columns);
    const room = table.pair.length;
    table.layer = withRoom(arena, table.layer, room);
    for (const name of ["weight", "outside", "leak", "ridge", "worth"] as const)
      table[name] = withRoom(arena, table[name], room);
    table.norms = withRoom(arena, table.norms, table.subbands * room);
    table.products = withRoom(arena, table.products, 2 * table.subbands * room * table.mostHeld);
  }
}
