import { randomBytes } from "node:crypto";
import { Condition } from "@chromacell/bus";
import type { Campaign, Point } from "@chromacell/campaign";
import { type Order, Rate } from "@chromacell/protocol";
import type { Ledger, Store, StoreError } from "@chromacell/store";
import { folderHints } from "@chromacell/tables";
import * as Effect from "effect/Effect";
import type { Assembly } from "./assembly.ts";
import { type Batch, backlogsOf, guessedSeconds, type Task } from "./backlog.ts";
import { limitsOf, ROUTES, timingOf } from "./batch-limits.ts";
import { describePoint } from "./describe-point.ts";
import type { Lane } from "./lane.ts";
import { Precision } from "./precision.ts";
import { Tracker } from "./tracker.ts";
import type { Failure, Progress } from "./types.ts";

const MAX_ATTEMPTS = 3;
/** Once this many points have been given up, further failures are not logged. The run's final error lists them. */
const LOGGED_FAILURES = 5;

/** A batch that has been ordered, and is not yet stored. */
export interface Flight {
  readonly number: number;
  readonly lane: Lane;
  readonly order: Order;
  /** It shrinks to what was done if the runner's deadline cut it short. */
  batch: Batch;
  /** When the broker last was known to have it. Infinity while its order is on the way. */
  seenAt: number;
  /** The drops that its runner has reported done. */
  drops: number;
  /** What has come from each execution, which is one runner's try at the batch. */
  readonly assemblies: Map<string, Assembly>;
}

export const pointsOf = ({ tasks }: Batch): Point[] => tasks.map(({ point }) => point);

/** The state that an aggregator's loops share. Whoever changes what another may wait for signals `changed`. */
export class Run {
  readonly id: string = randomBytes(8).toString("hex");
  readonly changed = new Condition();
  /** Batches that are out with the workers, by number. */
  readonly flights = new Map<number, Flight>();
  /** Batches that have come back whole, and wait for their commit. */
  readonly landed = new Set<Flight>();
  readonly isFolder: boolean;
  readonly precision: Precision;
  readonly lanes: readonly Lane[];
  readonly tracker: Tracker;
  /** The runs on the broker that can make progress, this one included. */
  activeRuns = 1;
  waitingFor: readonly string[] = [];
  failedBatches = 0;
  /** When a result last came. */
  heardAt = 0;
  private readonly failed = new Map<Point, { batches: number; from: number; cause: string }>();
  private readonly folderHints: readonly string[];
  private readonly rate = new Rate();
  private readonly doneAtStart: number;
  private nextNumber = 0;
  private splitBatches = 0;

  /** `runners` are the run's own threads. With none, nothing is ordered until a roll call has shown who is there. */
  constructor(
    readonly campaign: Campaign,
    ledger: Ledger,
    folder: string | undefined,
    public runners: number,
  ) {
    this.isFolder = folder !== undefined;
    this.folderHints = folder ? folderHints(folder) : [];
    this.precision = new Precision(campaign, ledger);
    this.lanes = backlogsOf(campaign, ledger, (point) => this.precision.horizon(point)).flatMap((backlog) =>
      ROUTES.map((route) => {
        const own = route === "direct" ? runners : 0;
        return { backlog, route, runners: own, isOpen: own > 0, inFlight: 0, batchSeconds: 0 };
      }),
    );
    this.tracker = new Tracker(campaign, ledger);
    this.doneAtStart = this.tracker.planned - this.tracker.left;
  }

  /** True if nothing can be ordered until a batch comes back or is stored. */
  hasNothingToOrder(): boolean {
    return this.lanes.every(({ backlog }) => backlog.isEmpty());
  }

  /** Judges the points that wait for a verdict on their precision, and lets the backlogs go on with them. */
  review(): Effect.Effect<void, StoreError, Store> {
    return Effect.map(this.precision.review(), (points) => {
      for (const point of points) {
        this.tracker.recount(point);
        for (const { backlog } of this.lanes) backlog.wake(point);
      }
      this.changed.signal();
    });
  }

  /** Cuts a lane's next batch, if it has one, and enters it as in flight. */
  launch(lane: Lane): Flight | undefined {
    const { backlog, route } = lane;
    const { isFolder, runners } = this;
    const isMeasured = backlog.correction.isMeasured();
    const limits = limitsOf({ route, isFolder, runners, isMeasured, secondsLeft: backlog.secondsLeft() });
    const batch = backlog.take(limits);
    if (!batch) return undefined;
    const order: Order = {
      pieces: batch.tasks.map(({ point: { id, setup }, from, to, schemes }) => ({
        pointId: id,
        setup,
        from,
        to,
        schemes,
      })),
      module: backlog.module,
      rowDrops: this.campaign.rowDrops,
      // The cause of a failure may be storage that the runner sees and the aggregator does not.
      output: isFolder && batch.failures === 0 ? "staged" : "parquet",
      folderHints: this.folderHints,
      ...timingOf(limits, runners),
    };
    const number = this.nextNumber++;
    const flight = { number, lane, order, batch, seenAt: Infinity, drops: 0, assemblies: new Map() };
    this.flights.set(number, flight);
    lane.inFlight++;
    lane.batchSeconds = guessedSeconds(batch.tasks) * backlog.correction.factor(batch.tasks[0].point);
    // A batch that is tried again has been counted as out all along.
    if (!batch.isRetry) this.precision.countTasks(pointsOf(batch), 1);
    return flight;
  }

  /** Frees a whole batch's place in the window. What its runner left undone goes back to the backlog. */
  land(flight: Flight, done: readonly Task[], rest: readonly Task[], seconds: number): void {
    const { backlog } = flight.lane;
    const isOnePoint = done[0].point === done.at(-1)?.point;
    backlog.correction.learn(guessedSeconds(done), seconds, isOnePoint ? done[0].point : undefined);
    for (const task of rest) backlog.putBack(task);
    const ordered = flight.batch;
    flight.batch = { ...ordered, tasks: done };
    // Counting up comes first, or a point's count would touch 0 and it would be judged while a task is still out.
    this.precision.countTasks(pointsOf(flight.batch), 1);
    this.precision.countTasks(pointsOf(ordered), -1);
    flight.drops = done.reduce((sum, { point, from, to }) => sum + (to - from) * point.setup.drops, 0);
    this.leaveWindow(flight);
    this.landed.add(flight);
    this.changed.signal();
  }

  /** Forgets a batch, whether it is stored or has failed. */
  retire(flight: Flight): void {
    for (const assembly of flight.assemblies.values()) assembly.discard();
    const wasOut = this.leaveWindow(flight) || this.landed.delete(flight);
    if (wasOut) this.precision.countTasks(pointsOf(flight.batch), -1);
    this.changed.signal();
  }

  /** Takes back what is in flight on a lane that nobody serves, for the other lane to order. */
  recall(lane: Lane): void {
    for (const flight of [...this.flights.values()].filter((each) => each.lane === lane)) {
      for (const task of flight.batch.tasks) lane.backlog.putBack(task);
      this.retire(flight);
    }
  }

  /** Orders a batch again, or gives it up once that is known not to help. */
  fail(flight: Flight, cause: string, retry: boolean): Effect.Effect<void> {
    const { tasks, failures } = flight.batch;
    const again = (batch: Omit<Batch, "isRetry">): void => {
      this.precision.countTasks(pointsOf(batch), 1);
      flight.lane.backlog.retry({ ...batch, isRetry: true });
    };
    // Any one of its tasks may be the cause, so each is tried alone.
    if (tasks.length > 1) {
      for (const task of tasks) again({ tasks: [task], failures });
      this.retire(flight);
      const line = `A batch of several points failed, so each will be tried again alone: ${cause}`;
      return this.splitBatches++ === 0 ? Effect.logWarning(line) : Effect.void;
    }
    const [{ point, from, to }] = tasks;
    const what = `Replicates ${from} to ${to - 1} of ${describePoint(this.campaign, point)}`;
    const isTriedAgain = retry && failures + 1 < MAX_ATTEMPTS;
    const isLogged = !this.failed.has(point) && this.failed.size < LOGGED_FAILURES;
    if (isTriedAgain) again({ tasks, failures: failures + 1 });
    else this.giveUp(tasks[0], cause);
    this.retire(flight);
    const fate = isTriedAgain ? "will be tried again" : "are given up";
    return isLogged ? Effect.logWarning(`${what} failed, and ${fate}: ${cause}`) : Effect.void;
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
    for (const flights of [this.flights.values(), this.landed])
      for (const { drops, batch } of flights)
        underway += (drops * batch.tasks[0].schemes.length) / campaign.schemes.length;
    const doneDrops = tracker.planned - Math.max(0, tracker.left - Math.floor(underway));
    // The rate is measured from the first result on, so that start-up does not distort the time left.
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

  private leaveWindow(flight: Flight): boolean {
    const wasInFlight = this.flights.delete(flight.number);
    if (wasInFlight) flight.lane.inFlight--;
    return wasInFlight;
  }

  private giveUp({ point, from }: Task, cause: string): void {
    const earlier = this.failed.get(point);
    const first = earlier && earlier.from <= from ? earlier : { from, cause };
    this.failed.set(point, { ...first, batches: (earlier?.batches ?? 0) + 1 });
    this.failedBatches++;
  }
}
