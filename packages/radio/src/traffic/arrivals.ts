import { Random } from "@chromacell/random";
import type { TrafficOptions, Trial } from "../types.ts";

/** Under `ftp1`, a drop places at most this many users for each station, or LEAST_POOL if that is more. */
const POOL_PER_STATION = 500;
const LEAST_POOL = 20_000;

export const filesPerSecond = ({ offeredMbps, fileMb }: TrafficOptions, stations: number): number =>
  (offeredMbps * stations) / (8 * fileMb);

/**
 * The trial whose users the arrivals need. Under `ftp1` each file takes the next of a pool of independent users, which
 * lasts the drop or else starts again, so that memory does not grow with the drop's length.
 */
export function withUserPool(trial: Trial, stations: number): Trial {
  const { traffic, users } = trial;
  if (traffic?.model !== "ftp1" || stations === 0) return trial;
  const files = filesPerSecond(traffic, stations) * (traffic.warmup + traffic.seconds + traffic.timeout);
  const pool = Math.min(files + 6 * Math.sqrt(files) + 16, Math.max(POOL_PER_STATION * stations, LEAST_POOL));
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
    { seed, replicate }: Trial,
    private readonly traffic: TrafficOptions,
    stations: number,
    private readonly users: number,
  ) {
    this.random = new Random(seed, replicate, "arrivals");
    this.slotsBetween = users === 0 ? Infinity : 1000 / traffic.slotMs / filesPerSecond(traffic, stations);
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
