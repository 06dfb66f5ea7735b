import type { Campaign, Point } from "@chromacell/campaign";
import { sharesPlan } from "@chromacell/campaign/setup";
import { MAX_BATCH_PIECES, MAX_BATCH_REPLICATES, rowsTo } from "@chromacell/protocol";
import type { Ledger } from "@chromacell/store";
import type { Limits } from "./batch-limits.ts";
import { type Cost, CostCorrection, guessCost } from "./cost.ts";
import { type Segment, segmentsOf } from "./gaps.ts";

/** Some replicates of one point. */
export interface Task extends Segment {
  readonly point: Point;
  /** The cost model's guess for one of them, uncorrected. */
  readonly secondsEach: number;
}

export interface Batch {
  readonly tasks: readonly Task[];
  /** How often it has failed. */
  readonly failures: number;
  /** True if it comes from a batch that failed. */
  readonly isRetry?: boolean;
}

export const guessedSeconds = (tasks: readonly Task[]): number =>
  tasks.reduce((sum, { from, to, secondsEach }) => sum + (to - from) * secondsEach, 0);

/** What is left of a batch's limits while it is being filled. */
type Room = { -readonly [Limit in keyof Limits | "replicates"]: number };

/**
 * Cuts what the ledger lacks into batches, for schemes that run together: the built-in ones, or one user's module.
 * It keeps a point's segments only from that point's turn on, so that a huge sweep takes little memory.
 */
export class Backlog {
  readonly correction = new CostCorrection();
  /** The points that are begun, with what is not yet cut of each, earliest replicates first. */
  private readonly begun = new Map<Point, Segment[]>();
  /** The begun points that do not wait for their horizon to move. */
  private readonly ready = new Set<Point>();
  private readonly retries: Batch[] = [];
  private nextPoint = 0;
  /** The uncorrected guess, in seconds, of all that is not yet cut. */
  private guessedLeft = 0;

  /** `horizon` gives the replicate up to which a point may be ordered for now, which `trials.precision` limits. */
  constructor(
    private readonly campaign: Campaign,
    private readonly ledger: Ledger,
    private readonly schemes: readonly string[],
    readonly module: string | undefined,
    private readonly horizon: (point: Point) => number,
  ) {
    for (const point of campaign.points) this.guessedLeft += this.guessOf(point, this.lacking(point));
  }

  secondsLeft(): number {
    return Math.max(0, this.guessedLeft) * this.correction.factor();
  }

  /** True if nothing can be ordered until a batch comes back. */
  isEmpty(): boolean {
    return this.retries.length === 0 && this.firstReady() === undefined;
  }

  /** Orders a failed batch again as it is. */
  retry(batch: Batch): void {
    this.retries.push(batch);
  }

  /** Takes back work that was ordered and not done, to be cut anew. */
  putBack({ point, from, to, schemes }: Task): void {
    const segment = { from, to, schemes };
    const segments = [segment, ...(this.begun.get(point) ?? [])].sort((a, b) => a.from - b.from);
    this.guessedLeft += this.guessOf(point, [segment]);
    this.begun.set(point, segments);
    this.ready.add(point);
  }

  /** Looks at a point again, because its horizon has moved or it has stopped. */
  wake(point: Point): void {
    if (this.begun.has(point)) this.ready.add(point);
  }

  /** Gives the next batch, with retries first. It is undefined if the backlog `isEmpty`. */
  take(limits: Limits): Batch | undefined {
    if (this.retries.length > 0) return this.retries.shift();
    const room = { ...limits, replicates: MAX_BATCH_REPLICATES };
    const tasks: Task[] = [];
    for (let point = this.firstReady(); point && tasks.length < MAX_BATCH_PIECES; point = this.firstReady()) {
      const task = this.cut(point, room, tasks.length === 0);
      if (!task) break;
      tasks.push(task);
    }
    return tasks.length > 0 ? { tasks, failures: 0 } : undefined;
  }

  private lacking(point: Point): Segment[] {
    return segmentsOf(this.campaign, this.ledger, point, this.schemes);
  }

  private costOf({ setup }: Point, { from, schemes }: Segment): Cost & { readonly keepsRows: boolean } {
    const keepsRows = rowsTo(setup, this.campaign.rowDrops, from) > 0;
    const names = schemes.map(({ name }) => name);
    return { ...guessCost(setup, names, keepsRows), keepsRows };
  }

  /** The guessed seconds of some segments. It leaves out the cost of keeping rows, so that a segment's parts add up to the whole. */
  private guessOf({ setup }: Point, segments: readonly Segment[]): number {
    const each = ({ schemes }: Segment): number =>
      guessCost(
        setup,
        schemes.map(({ name }) => name),
      ).seconds;
    return segments.reduce((sum, segment) => sum + (segment.to - segment.from) * each(segment), 0);
  }

  /** How far a point may be cut for now. */
  private endOf(point: Point): number {
    return this.ledger.stoppedAt(point.id) ?? this.horizon(point);
  }

  /** The earliest point that has something to cut. Those before it are forgotten, or set aside until they wake. */
  private firstReady(): Point | undefined {
    const { points } = this.campaign;
    for (;;) {
      let [point] = this.ready;
      if (!point && this.nextPoint === points.length) return undefined;
      if (!point) {
        point = points[this.nextPoint++];
        this.begun.set(point, this.lacking(point));
        this.ready.add(point);
      }
      const segments = this.begun.get(point) ?? [];
      if (segments.length > 0 && segments[0].from < this.endOf(point)) return point;
      this.ready.delete(point);
      if (segments.length > 0 && this.ledger.stoppedAt(point.id) === undefined) continue;
      this.guessedLeft -= this.guessOf(point, segments);
      this.begun.delete(point);
    }
  }

  /** Cuts as much of a point as there is room for. A batch's first task has one replicate at least. */
  private cut(point: Point, room: Room, isFirst: boolean): Task | undefined {
    const segments = this.begun.get(point) ?? [];
    const [segment] = segments;
    const { setup } = point;
    const cost = this.costOf(point, segment);
    const seconds = cost.seconds * this.correction.factor(point);
    const rows = cost.keepsRows ? cost.rows : 0;
    const isShared = sharesPlan(setup);
    const plans =
      isShared && (isFirst || cost.stations <= room.stations) ? Infinity : room.stations / cost.stations;
    const fitting = Math.min(
      room.replicates,
      room.seconds / seconds,
      rows > 0 ? room.rows / rows : Infinity,
      plans,
    );
    // A task ends where its point's rows do, since the replicates after that cost less.
    const rowsEnd = cost.keepsRows ? Math.ceil(this.campaign.rowDrops / setup.drops) : Infinity;
    const available = Math.min(segment.to, this.endOf(point), rowsEnd) - segment.from;
    const count = Math.min(available, Math.max(Number(isFirst), Math.floor(fitting)));
    if (count === 0) return undefined;

    room.replicates -= count;
    room.seconds -= count * seconds;
    room.rows -= count * rows;
    room.stations -= (isShared ? 1 : count) * cost.stations;
    const task = { ...segment, to: segment.from + count, point, secondsEach: cost.seconds };
    if (task.to < segment.to) segments[0] = { ...segment, from: task.to };
    else segments.shift();
    this.guessedLeft -= this.guessOf(point, [task]);
    return task;
  }
}

/** A backlog for the built-in schemes, which share their users, and one for each user's module. */
export function backlogsOf(campaign: Campaign, ledger: Ledger, horizon: (point: Point) => number): Backlog[] {
  const modules = [...new Set(campaign.schemes.map(({ module }) => module?.hash))];
  return modules.map((hash) => {
    const names = campaign.schemes.flatMap(({ scheme, module }) =>
      module?.hash === hash ? scheme.name : [],
    );
    return new Backlog(campaign, ledger, names, hash, horizon);
  });
}

/** Splits tasks into their first `replicates`, counted through all of them, and the rest. */
export function splitTasks(tasks: readonly Task[], replicates: number): [done: Task[], rest: Task[]] {
  const [done, rest]: Task[][] = [[], []];
  let left = replicates;
  for (const task of tasks) {
    const cut = Math.min(task.to, task.from + left);
    if (cut > task.from) done.push({ ...task, to: cut });
    if (cut < task.to) rest.push({ ...task, from: cut });
    left -= cut - task.from;
  }
  return [done, rest];
}
