import { randomBytes } from "node:crypto";
import { Condition } from "@chromacell/bus";
import type { Campaign, Point } from "@chromacell/campaign";
import { Rate } from "@chromacell/protocol";
import type { Ledger } from "@chromacell/store";
import * as Effect from "effect/Effect";
import type { Assembly } from "./assembly.ts";
import { Backlog, type Batch } from "./backlog.ts";
import { describePoint } from "./describe-point.ts";
import { Precision } from "./precision.ts";
import { Tracker } from "./tracker.ts";
import type { Failure, Progress } from "./types.ts";

const MAX_ATTEMPTS = 3;
/** Past this many failing points, only the last message lists more. */
const LOGGED_FAILURES = 5;

/** A batch that has been ordered, and is not yet in the file. */
export interface Flight {
  readonly number: number;
  readonly batch: Batch;
  /** When the broker last was known to have it. Infinity while its order is on the way. */
  seenAt: number;
  drops: number;
  /** By execution. */
  readonly assemblies: Map<string, Assembly>;
}

/** The state that an aggregator's loops share. Whoever changes what another may wait for signals `changed`. */
export class Run {
  readonly id: string = randomBytes(8).toString("hex");
  readonly changed = new Condition();
  /** Batches that are out with the workers, by number. */
  readonly flights = new Map<number, Flight>();
  /** Batches that have come back whole, and wait for their commit. */
  readonly landed = new Set<Flight>();
  readonly precision: Precision;
  readonly backlog: Backlog;
  readonly tracker: Tracker;
  /** The runs on the broker that can make progress, this one included. */
  rivals = 1;
  waitingFor: readonly string[] = [];
  failedBatches = 0;
  /** True when the backlog has nothing to order for now. */
  isDry = false;
  private readonly failed = new Map<Point, { batches: number; from: number; cause: string }>();
  private readonly rate = new Rate();
  private readonly doneAtStart: number;
  private numbers = 0;

  constructor(
    readonly campaign: Campaign,
    ledger: Ledger,
    public runners: number,
  ) {
    this.precision = new Precision(campaign, ledger);
    this.backlog = new Backlog(campaign, ledger, (point) => this.precision.horizon(point));
    this.tracker = new Tracker(campaign, ledger);
    this.doneAtStart = this.tracker.planned - this.tracker.left;
  }

  launch(batch: Batch): Flight {
    const flight = { number: this.numbers++, batch, seenAt: Infinity, drops: 0, assemblies: new Map() };
    this.flights.set(flight.number, flight);
    return flight;
  }

  /** Forgets a batch, whether it is stored or has failed. Either may give the backlog more to order. */
  retire(flight: Flight): void {
    for (const assembly of flight.assemblies.values()) assembly.discard();
    this.flights.delete(flight.number);
    this.landed.delete(flight);
    this.isDry = false;
    this.changed.signal();
  }

  /** Orders a batch again, or gives it up once that is known not to help. */
  fail(flight: Flight, cause: string, retry: boolean): Effect.Effect<void> {
    const { point, order, failures } = flight.batch;
    const what = `Replicates ${order.from} to ${order.to - 1} of ${describePoint(this.campaign, point)}`;
    const again = retry && failures + 1 < MAX_ATTEMPTS;
    const isNews = !this.failed.has(point) && this.failed.size < LOGGED_FAILURES;
    if (again) this.backlog.putBack({ ...flight.batch, failures: failures + 1 });
    else this.giveUp(flight.batch, cause);
    this.retire(flight);
    const fate = again ? "will be tried again" : "are given up";
    return isNews ? Effect.logWarning(`${what} failed, and ${fate}: ${cause}`) : Effect.void;
  }

  failures(): Failure[] {
    return this.campaign.points.flatMap((point) => {
      const failed = this.failed.get(point);
      // What failed may lie past the point's stop.
      if (!failed || this.tracker.isDone(point)) return [];
      return {
        pointId: point.id,
        point: describePoint(this.campaign, point),
        batches: failed.batches,
        cause: failed.cause,
      };
    });
  }

  progress(): Progress {
    const { campaign, tracker, runners } = this;
    let underway = 0;
    for (const { drops, batch } of [...this.flights.values(), ...this.landed])
      underway += (drops * batch.order.schemes.length) / campaign.schemes.length;
    const doneDrops = tracker.planned - Math.max(0, tracker.left - Math.floor(underway));
    // From the first result on, so that start-up does not spoil the time left.
    if (doneDrops !== this.doneAtStart) this.rate.record(doneDrops);
    return {
      doneDrops,
      plannedDrops: tracker.planned,
      donePoints: tracker.donePoints,
      points: campaign.points.length,
      dropsPerSecond: this.rate.perSecond(),
      runners,
    };
  }

  private giveUp({ point, order: { from } }: Batch, cause: string): void {
    const earlier = this.failed.get(point);
    const first = earlier && earlier.from <= from ? earlier : { from, cause };
    this.failed.set(point, { ...first, batches: (earlier?.batches ?? 0) + 1 });
    this.failedBatches++;
  }
}
