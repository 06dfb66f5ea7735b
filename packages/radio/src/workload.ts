import type { Summary } from "./results.ts";
import type { Queues } from "./traffic/queues.ts";

/** The data that a scheme has to send, and so the slots that a drop has. `index` is a slot's place in its frame. */
export interface Workload {
  /** The slots of a drop that are measured. */
  readonly slots: number;
  /** Absent where every user always has data. */
  readonly queues?: Queues;
  startDrop?(drop: number, keepsRows: boolean): void;
  /** The first slot from this one on in which there is data, or Infinity once the drop is over. */
  nextSlot(from: number): number;
  indexAt(time: number): number;
  /** A slot's share of the measured time, and its length over that of the mean slot. */
  shareAt(time: number, index: number): number;
  lengthAt(index: number): number;
  /** Called once the slot's links have their rates. */
  endSlot?(time: number): void;
  finish?(): Partial<Summary>;
}

/** Every user always has data, for this many slots or one frame, rounded up to whole frames. */
export class FullBuffers implements Workload {
  readonly slots: number;
  private readonly frames: number;

  constructor(
    private readonly shares: readonly number[],
    slots = 1,
  ) {
    this.frames = Math.ceil(slots / shares.length);
    this.slots = this.frames * shares.length;
  }

  nextSlot(from: number): number {
    return from < this.slots ? from : Infinity;
  }

  indexAt(time: number): number {
    return time % this.shares.length;
  }

  shareAt(_time: number, index: number): number {
    return this.shares[index] / this.frames;
  }

  lengthAt(index: number): number {
    return this.shares[index] * this.shares.length;
  }
}
