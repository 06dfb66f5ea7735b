import { NR_STEPS } from "./nr-table.ts";

/** The outer loop's steps in dB. They balance where a tenth of the first transmissions fail. */
const STEP_DOWN = 1;
const STEP_UP = 1 / 9;
const MOST_TRANSMISSIONS = 4;

const THRESHOLDS = NR_STEPS.map(([sinrDb]) => Math.exp((sinrDb * Math.LN10) / 10));

/** A transport block that has failed so far. Sizes are in bit/s/Hz over one slot. */
interface Block {
  readonly size: number;
  readonly layers: number;
  readonly threshold: number;
  /** The SINRs of its transmissions, added up. */
  sinr: number;
  transmissions: number;
  /** The first slot in which it can be sent again. */
  due: number;
}

/** One turn of a user: the SINR that it has in the slot, and the one that its station expected. */
export interface Turn {
  readonly time: number;
  readonly layers: number;
  readonly sinr: number;
  readonly expectedSinr: number;
  /** The share of the slot that carries data. */
  readonly share: number;
  /** All that the user has not yet received, in bit/s/Hz over one slot. */
  readonly backlog: number;
}

/** The link adaptation and the retransmissions of one user. */
export class NrLink {
  /** What the outer loop adds to the expected SINR, in dB. */
  offset = 0;
  /** The user's reports so far, and their mean: the dB by which a new block's SINR was above the expected one. */
  private reports = 0;
  private surplus = 0;
  /** From the first that is due. */
  private blocks: Block[] = [];

  /** A block is sent again at least `gap` slots later. */
  constructor(private readonly gap: number) {}

  /** Sends a block that is due, or else a new one. Returns the size that the user receives. */
  send(turn: Turn): number {
    // Blocks of a file that has been dropped are of no use.
    if (this.unreceived() > 1.001 * turn.backlog) this.blocks = [];
    const block = (this.blocks[0]?.due <= turn.time && this.blocks.shift()) || this.newBlock(turn);
    if (!block) return 0;
    // On more layers than at first a block is repeated, which adds energy. On fewer, only a part of it is sent.
    const ratio = turn.layers / block.layers;
    block.sinr += ratio >= 1 ? ratio * turn.sinr : Math.expm1(ratio * Math.log1p(turn.sinr));
    if (block.sinr >= block.threshold) return block.size;
    block.due = turn.time + this.gap;
    if (++block.transmissions < MOST_TRANSMISSIONS) this.blocks.push(block);
    return 0;
  }

  /** The first slot in which there is anything to send, given the backlog. It is 0 if that is any slot. */
  readyAt(backlog: number): number {
    return backlog > this.unreceived() ? 0 : (this.blocks[0]?.due ?? 0);
  }

  private unreceived(): number {
    return this.blocks.reduce((sum, { size }) => sum + size, 0);
  }

  private report(surplus: number): void {
    if (Number.isFinite(surplus)) this.surplus += (surplus - this.surplus) / ++this.reports;
  }

  private newBlock({ layers, sinr, expectedSinr, share, backlog }: Turn): Block | undefined {
    const unsent = backlog - this.unreceived();
    if (unsent <= 0) return undefined;
    // A receiver with several antennas does better than its station expects, which the loop alone would take several
    // files to learn. The loop keeps the last step of that as its margin.
    const correction = this.offset + Math.max(0, this.surplus - STEP_DOWN);
    const assumed = expectedSinr * Math.exp((correction * Math.LN10) / 10);
    this.report((10 * Math.log(sinr / expectedSinr)) / Math.LN10);
    const mcs = Math.max(
      0,
      THRESHOLDS.findLastIndex((threshold) => threshold <= assumed),
    );
    // The loop stands still at either end of the table, where it would otherwise run away.
    if (sinr >= THRESHOLDS[mcs]) this.offset += mcs < THRESHOLDS.length - 1 ? STEP_UP : 0;
    else this.offset -= mcs > 0 ? STEP_DOWN : 0;
    // A last block is a little too large, so that rounding its rate to single precision leaves no bit behind.
    const size = Math.min(NR_STEPS[mcs][1] * layers * share, unsent * (1 + 1e-6));
    return { size, layers, threshold: THRESHOLDS[mcs], sinr: 0, transmissions: 0, due: 0 };
  }
}
