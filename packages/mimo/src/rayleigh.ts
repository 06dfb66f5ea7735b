import { type Arena, addressOf } from "@chromacell/kernel";
import * as K from "../generated/kernel.ts";
import type { ChannelSource, PairColumns } from "./types.ts";

/** Channels that are independent from antenna to antenna, and from slot to slot. */
export class RayleighChannels implements ChannelSource {
  readonly key: K.Key;
  private readonly call: K.Functions;
  private readonly dimensions: K.Dimensions;

  constructor(arena: Arena, dimensions: ConstructorParameters<typeof K.Dimensions>[1]) {
    this.key = new K.Key(arena, {});
    this.call = arena.functions(K.kernel);
    this.dimensions = new K.Dimensions(arena, dimensions);
  }

  /** `bits` gives random words of the drop. */
  startDrop(bits: () => number): void {
    this.key.high = bits();
    this.key.low = bits();
  }

  fill({ user, station }: PairColumns, first: number, end: number, slot: number, out: Float32Array): void {
    const { dimensions, key } = this;
    const [users, stations] = [addressOf(user), addressOf(station)];
    this.call.drawChannels(
      dimensions.address,
      key.address,
      slot,
      users,
      stations,
      first,
      end,
      addressOf(out),
    );
  }
}
