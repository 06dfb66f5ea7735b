import { Random } from "@chromacell/random";
import { slotSecondsOf } from "../choices.ts";
import type { TrafficOptions, TrafficSetup, Trial } from "../types.ts";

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
  private readonly random: Random;
  private readonly slotsBetween: number;
  /** Under `ftp1`, the users in the order in which files take them. */
  private readonly pool: Int32Array | undefined;

  constructor(
    { seed, replicate, radio }: Trial,
    private readonly traffic: TrafficOptions,
    stations: number,
    private readonly users: number,
  ) {
    this.random = new Random(seed, replicate, "arrivals");
    this.slotsBetween = users === 0 ? Infinity : 1 / slotSecondsOf(radio) / filesPerSecond(traffic, stations);
    if (traffic.model === "ftp1") this.pool = new Int32Array(users);
  }

  startDrop(drop: number): void {
    const { random, pool } = this;
    random.startDrop(drop);
    // Users are numbered by their stations, so the pool is shuffled.
    for (let user = 0; pool && user < pool.length; user++) {
      const other = random.below(user + 1);
      pool[user] = pool[other];
      pool[other] = user;
    }
    this.clock = 0;
    this.count = -1;
    this.advance();
  }

  /** Moves to the following file. Every file takes as many draws, so another load only stretches the clock. */
  advance(): void {
    const { random, traffic, pool } = this;
    this.count++;
    this.clock -= this.slotsBetween * Math.log(random.uniform());
    this.slot = Math.floor(this.clock);
    this.user = pool ? pool[this.count % pool.length] : random.below(this.users);
    this.bits =
      8e6 * traffic.fileMb * (traffic.fileSizes === "exponential" ? -Math.log(random.uniform()) : 1);
  }
}
