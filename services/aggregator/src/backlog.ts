import type { Campaign, Point } from "@chromacell/campaign";
import { MAX_BATCH_REPLICATES, type Order, rowsTo } from "@chromacell/protocol";
import type { Ledger } from "@chromacell/store";
import { batchSize, guessCost } from "./batch-size.ts";
import { type Segment, segmentsOf } from "./lacking.ts";

export interface Batch {
  readonly point: Point;
  readonly order: Order;
  /** A rough guess. */
  readonly seconds: number;
  /** How often it has failed. */
  readonly failures: number;
}

/** Cuts what the ledger lacks into batches, a point at a time, so that a huge sweep starts at once. */
export class Backlog {
  /** The points that are begun, with what is not yet cut of each, earliest replicates first. */
  private readonly open = new Map<Point, Segment[]>();
  private readonly returned: Batch[] = [];
  private begun = 0;
  /** A run's first batches double from one replicate, so that no trial waits for a window's worth of plans. */
  private ramp = 1;

  /** `horizon` is how far a point may be ordered for now. */
  constructor(
    private readonly campaign: Campaign,
    private readonly ledger: Ledger,
    private readonly horizon: (point: Point) => number,
  ) {}

  putBack(batch: Batch): void {
    this.returned.push(batch);
  }

  /** Undefined if nothing can be ordered until a horizon moves. */
  take(runners: number): Batch | undefined {
    if (this.returned.length > 0) return this.returned.shift();
    for (const point of this.open.keys()) {
      const batch = this.cut(point, runners);
      if (batch) return batch;
    }
    while (this.begun < this.campaign.points.length) {
      const point = this.campaign.points[this.begun++];
      this.open.set(point, segmentsOf(this.campaign, this.ledger, point));
      const batch = this.cut(point, runners);
      if (batch) return batch;
    }
    return undefined;
  }

  private cut(point: Point, runners: number): Batch | undefined {
    const segments = this.open.get(point)?.sort((a, b) => a.from - b.from) ?? [];
    const [segment] = segments;
    const stop = this.ledger.stoppedAt(point.id);
    if (!segment || segment.from >= (stop ?? Infinity)) {
      this.open.delete(point);
      return undefined;
    }
    const { from } = segment;
    const end = Math.min(segment.to, stop ?? this.horizon(point));
    if (from >= end) return undefined;

    const whole = { ...segment, setup: point.setup, rowDrops: this.campaign.rowDrops };
    const names = segment.schemes.map(({ name }) => name);
    const cost = guessCost(point.setup, names);
    const replicates = batchSize(point.setup, cost, rowsTo(whole, from) > 0);
    const to = Math.min(end, from + this.ramp, from + this.taper(replicates, end - from, runners));
    this.ramp = Math.min(2 * this.ramp, MAX_BATCH_REPLICATES);
    if (to < segment.to) segments[0] = { ...segment, from: to };
    else segments.shift();
    return { point, order: { ...whole, to }, seconds: (to - from) * cost.seconds, failures: 0 };
  }

  /** Batches shrink as the work runs out, so that the runners end together. */
  private taper(size: number, leftInPoint: number, runners: number): number {
    if (runners < 2) return size;
    const left = leftInPoint + (this.campaign.points.length - this.begun) * this.campaign.replicates;
    return Math.min(size, Math.ceil(Math.max(size / 8, left / (2 * runners))));
  }
}
