import { Random } from "@chromacell/random";
import { slotSecondsOf } from "../choices.ts";
import type { TrafficOptions, TrafficSetup, Trial } from "../types.ts";
import type { DropUsers } from "../users/drop-users.ts";
import { firstAbove } from "../users/placement.ts";

/** Under `ftp1`, a drop places at most this many users for each station, or LEAST_POOL if that is more. */
const POOL_PER_STATION = 500;
const LEAST_POOL = 20_000;

/** What a busy station usually sends, in bit/s/Hz. */
const USUAL_RATE = 3;

/** The load in Mbit/s or, where a utilisation stands for it, a guess that is good to a small factor. */
export const roughLoad = ({ offeredMbps, utilization = 0, bandwidthMhz }: TrafficSetup): number =>
  offeredMbps ?? utilization * USUAL_RATE * bandwidthMhz;

/** The same for the share of the stations that are busy. */
export const roughUtilization = (traffic: TrafficSetup): number =>
  Math.min(1, roughLoad(traffic) / (USUAL_RATE * traffic.bandwidthMhz));

export const filesPerSecond = (traffic: TrafficSetup, stations: number): number =>
  (roughLoad(traffic) * stations) / (8 * traffic.fileMb);

/** The longest that a drop can last, which is until its last measured file is dropped. */
export const longestSeconds = ({ warmup, seconds, timeout }: TrafficSetup): number =>
  warmup + seconds + timeout;

/** The users that a drop places under `ftp1`. */
export function poolSize(traffic: TrafficSetup, stations: number): number {
  const files = filesPerSecond(traffic, stations) * longestSeconds(traffic);
  return Math.min(files + 6 * Math.sqrt(files) + 16, Math.max(POOL_PER_STATION * stations, LEAST_POOL));
}

/**
 * The trial whose users the arrivals need. Under `ftp1` each file takes the next of a pool of independent users, which
 * lasts the drop or else starts again, so that memory does not grow with the drop's length.
 */
export function withUserPool(trial: Trial, stations: number): Trial {
  const { traffic, users } = trial;
  if (traffic?.model !== "ftp1" || stations === 0) return trial;
  const pool = poolSize(traffic, stations);
  const { demand } = users;
  const weights = demand && (demand.weights ?? new Float64Array(demand.points.length / 2).fill(1));
  return {
    ...trial,
    users: { ...users, perStation: pool / stations, ...(demand && { demand: { ...demand, weights } }) },
  };
}

/** A drop's files in the order of their arrival: one Poisson process over all users. It is the same for every scheme. */
export class Arrivals {
  /** The next file: the slot in which it arrives, its user and its size. */
  slot = 0;
  user = 0;
  bits = 0;
  /** The files before it. */
  count = 0;
  private clock = 0;
  private slotsBetween = Infinity;
  private readonly random: Random;
  private readonly filesPerSlot: number;
  /** The shares of the load, by the groups of users who have one: each cell's, or else all users. */
  private readonly shares: Float64Array;
  /** [group] Its first user, the running sum of the shares, and its files so far. */
  private readonly first: Int32Array;
  private readonly running: Float64Array;
  private readonly taken: Int32Array;
  /** Under `ftp1`, each group's users in the order in which files take them. */
  private readonly pool: Int32Array | undefined;

  constructor(
    { seed, replicate, radio, users: { demand } }: Trial,
    private readonly traffic: TrafficOptions,
    stations: number,
    private readonly users: Pick<DropUsers, "total" | "firstInCell">,
  ) {
    this.random = new Random(seed, replicate, "arrivals");
    this.filesPerSlot = slotSecondsOf(radio) * filesPerSecond(traffic, stations);
    const weights = demand?.cells ?? Float64Array.of(1);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    this.shares = weights.map((weight) => weight / total);
    this.first = new Int32Array(weights.length + 1).fill(users.total, weights.length);
    this.running = new Float64Array(weights.length);
    this.taken = new Int32Array(weights.length);
    if (traffic.model === "ftp1") this.pool = new Int32Array(users.total);
  }

  startDrop(drop: number): void {
    const { random, first, shares, running } = this;
    random.startDrop(drop);
    for (let group = 1; group < shares.length; group++) first[group] = this.users.firstInCell(group);
    // A cell that has no user in this drop gets no file, and no other cell takes its load.
    let sum = 0;
    for (let group = 0; group < shares.length; group++) {
      if (first[group + 1] > first[group]) sum += shares[group];
      running[group] = sum;
      this.shuffle(first[group], first[group + 1]);
    }
    this.slotsBetween = 1 / (this.filesPerSlot * sum);
    this.taken.fill(0);
    this.clock = 0;
    this.count = -1;
    this.advance();
  }

  /** Moves to the following file. Every file takes as many draws, so another load only stretches the clock. */
  advance(): void {
    const { random, traffic, pool, first, running } = this;
    this.count++;
    this.clock -= this.slotsBetween * Math.log(random.uniform());
    this.slot = Math.floor(this.clock);
    const group =
      running.length > 1 ? firstAbove(running, random.uniform() * running[running.length - 1]) : 0;
    const size = first[group + 1] - first[group];
    this.user = pool ? pool[first[group] + (this.taken[group]++ % size)] : first[group] + random.below(size);
    this.bits =
      8e6 * traffic.fileMb * (traffic.fileSizes === "exponential" ? -Math.log(random.uniform()) : 1);
  }

  /** Users are numbered by their stations, so a pool is shuffled. */
  private shuffle(start: number, end: number): void {
    const { pool, random } = this;
    for (let user = start; pool && user < end; user++) {
      const other = start + random.below(user - start + 1);
      pool[user] = pool[other];
      pool[other] = user;
    }
  }
}
