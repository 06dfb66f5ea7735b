import { Random } from "@chromacell/random";
import * as K from "../../generated/kernel.ts";
import { reservesAntennas } from "../choices.ts";
import { largestCluster } from "../planning/plan-network.ts";
import type { Replicate } from "../replicate.ts";
import type { Candidates, Slot } from "../scheme.ts";
import type { Queues } from "../traffic/queues.ts";
import { checkIndex, shown } from "../users/check-index.ts";
import type { DropUsers } from "../users/drop-users.ts";
import { LastRates } from "./last-rates.ts";

/** What to do in place of passing each call an argument too many. */
const MENDS = {
  "slot.serve(station, from)": "To lower a station's power, call slot.power(station, share)",
  "slot.pair(a, b)": "To join more than two stations, call slot.cluster([a, b, c])",
  "slot.cluster(stations)": "Put all its stations in the one array",
  "slot.power(station, share)": "Call it once for each station",
  "slot.limit(station, users)": "Call it once for each station",
  "slot.spare(station, user)": "Call it once for each user",
};

/** Checks what one scheme asks for, and writes it into the schedule. The kernel itself checks nothing. */
export class CheckedSlot implements Slot {
  index = 0;
  drop = 0;
  time = 0;
  /** Absent where every user always has data. */
  queues: Queues | undefined;
  readonly users: DropUsers;
  readonly stream: Random;
  readonly lastRates: LastRates;
  /** What the scheme did that had no effect, by the call in which it did it. */
  readonly warnings: Map<string, string> = new Map();
  private readonly schedule: K.Schedule;
  private readonly ring = new Int32Array(K.LARGEST_CLUSTER);
  /** The largest cluster of the slot so far. */
  private largest = 1;
  /** [user] Scratch space for finding a user twice in a list. */
  private listed: Uint8Array | undefined;

  constructor(
    private readonly replicate: Replicate,
    name: string,
  ) {
    const { users, schedule, trial } = replicate;
    this.users = users;
    this.schedule = schedule;
    this.stream = new Random(trial.seed, trial.replicate, `scheme ${name}`);
    this.lastRates = new LastRates(replicate);
  }

  open(index: number, time: number): void {
    this.index = index;
    this.time = time;
    this.largest = 1;
    this.replicate.call.clearSchedule(this.schedule.address);
  }

  /** A limit may follow its cluster, so only a whole slot shows whether the stations have antennas enough. */
  close(): void {
    const { schedule, replicate } = this;
    if (schedule.hasSettings) replicate.call.closeSchedule(schedule.address);
    else if (this.largest <= largestCluster(replicate.trial.radio)) return;
    const { forcesZeros, isJoint, antennas } = replicate.allocation;
    const { nextInCluster: next, mostUsers } = schedule;
    const reserves = reservesAntennas(replicate.trial.radio);
    for (let station = 0; forcesZeros && !isJoint && station < next.length; station++) {
      let [size, beams] = [1, mostUsers[station]];
      for (let s = next[station]; s >= 0 && s !== station; s = next[s], size++) beams += mostUsers[s];
      if ((reserves ? beams : size) > antennas) throw this.tooManyBeams(station, size, beams);
    }
  }

  random(): number {
    return this.stream.uniform();
  }

  lastRate(user: number): number {
    checkIndex(user, this.users.total, "user");
    return this.lastRates.before(this.time, user);
  }

  bitsLeft(user: number): number {
    checkIndex(user, this.users.total, "user");
    return this.queues ? (this.queues.headOf(user)?.left ?? 0) : Infinity;
  }

  waited(user: number): number {
    checkIndex(user, this.users.total, "user");
    return this.time - (this.queues ? (this.queues.headOf(user)?.arrival ?? this.time) : 0);
  }

  partner(station: number): number {
    checkIndex(station, this.schedule.nextInCluster.length, "station");
    return this.schedule.nextInCluster[station];
  }

  pair(a: number, b: number, extra?: unknown): void {
    if (this.partner(a) >= 0 || this.partner(b) >= 0 || a === b) throw this.badPair(a, b);
    if (extra !== undefined) this.warnOfExtra("slot.pair(a, b)");
    this.schedule.nextInCluster[a] = b;
    this.schedule.nextInCluster[b] = a;
    this.largest = Math.max(this.largest, 2);
  }

  cluster(stations: readonly number[], extra?: unknown): void {
    checkStations(stations, "slot.cluster([a, b, c])");
    if (extra !== undefined) this.warnOfExtra("slot.cluster(stations)");
    const size = stations.length;
    if (size > K.LARGEST_CLUSTER)
      throw new Error(`a cluster has ${size} stations, and the limit is ${K.LARGEST_CLUSTER}. Split it`);
    // An insertion sort puts the stations in the order of their ring.
    const { ring, schedule } = this;
    for (let i = 0; i < size; i++) {
      const station = stations[i];
      if (this.partner(station) >= 0)
        throw new Error(`station ${station} is in two clusters. Check slot.partner(${station}) first`);
      let at = i;
      for (; at > 0 && ring[at - 1] > station; at--) ring[at] = ring[at - 1];
      if (at > 0 && ring[at - 1] === station)
        throw new Error(`station ${station} is twice in one cluster. List it once`);
      ring[at] = station;
    }
    if (size < 2) return;
    for (let i = 0; i < size; i++) schedule.nextInCluster[ring[i]] = ring[(i + 1) % size];
    if (size > 2) schedule.hasLargeCluster = true;
    this.largest = Math.max(this.largest, size);
  }

  power(station: number, share: number, extra?: unknown): void {
    this.partner(station);
    if (typeof share !== "number" || !(share >= 0 && share <= 1)) {
      throw new Error(
        `station ${station} cannot send at the power ${shown(share)}. Give a share from 0 to 1, such as 0.1 for -10 dB`,
      );
    }
    if (extra !== undefined) this.warnOfExtra("slot.power(station, share)");
    // Below -120 dB a station is as good as silent, and single precision could not hold its users' interference.
    this.schedule.power[station] = share < 1e-12 ? 0 : share;
    if (share !== 1) this.schedule.hasSettings = true;
  }

  limit(station: number, users: number, extra?: unknown): void {
    this.partner(station);
    const { antennas, usersPerSlot } = this.replicate.trial.radio;
    if (!Number.isInteger(users) || users < 1 || users > antennas) {
      throw new Error(
        `station ${station} cannot serve up to ${shown(users)} users. Give a whole number from 1 to its ${antennas} antennas`,
      );
    }
    if (extra !== undefined) this.warnOfExtra("slot.limit(station, users)");
    this.schedule.mostUsers[station] = users;
    if (users !== usersPerSlot) this.schedule.hasSettings = true;
  }

  spare(station: number, user: number, extra?: unknown): void {
    this.partner(station);
    const own = this.users.strongest(user, 0);
    if (own === station)
      throw new Error(`station ${station} cannot spare its own user ${user}. Name a user of another cell`);
    if (extra !== undefined) this.warnOfExtra("slot.spare(station, user)");
    const { schedule } = this;
    const at = 3 * schedule.wishCount++;
    let { wishes } = schedule;
    if (!wishes || at === wishes.length) {
      const larger = this.replicate.arena.column(Int32Array, Math.max(192, 2 * at));
      larger.set(wishes ?? []);
      schedule.wishes = wishes = larger;
    }
    [wishes[at], wishes[at + 1], wishes[at + 2]] = [station, user, own];
  }

  grant(station: number, partners?: readonly number[]): void {
    this.partner(station);
    const { schedule } = this;
    schedule.hasGrants = true;
    schedule.grants[station] = partners === undefined ? K.GRANTS_ALL : K.GRANTS_PARTNERS;
    if (partners === undefined) return;
    checkStations(partners, "slot.grant(station, [a, b])");
    if (partners.length > K.LARGEST_CLUSTER)
      throw new Error(
        `station ${station} has ${partners.length} partners. Give at most ${K.LARGEST_CLUSTER}`,
      );
    schedule.partners ??= this.replicate.arena.column(Int32Array, K.LARGEST_CLUSTER * schedule.stations);
    for (let i = 0; i < K.LARGEST_CLUSTER; i++) {
      if (i < partners.length) this.partner(partners[i]);
      schedule.partners[K.LARGEST_CLUSTER * station + i] = i < partners.length ? partners[i] : -1;
    }
  }

  serve(station: number, from: Candidates, extra?: unknown): void {
    const isAlone = this.partner(station) < 0;
    const { pickFrom } = this.schedule;
    if (pickFrom[station] !== 0)
      throw new Error(`station ${station} is told to serve twice. Give it all its candidates in one call`);
    if (extra !== undefined) this.warnOfExtra("slot.serve(station, from)");
    if (from === "cell" || (from === "region-first" && isAlone)) pickFrom[station] = K.FROM_CELL;
    else if (from === "region-first") pickFrom[station] = this.regionOf(station) | K.FROM_CELL;
    else if (from === "region") pickFrom[station] = this.regionOf(station);
    else pickFrom[station] = this.listOf(station, from);
  }

  /** The region of a cluster above a pair follows from each user's strongest stations, of which only some are kept. */
  private regionOf(station: number): number {
    const { schedule, replicate } = this;
    if (schedule.nextInCluster[station] < 0)
      throw new Error(`station ${station} has no partner, so it has no "region". Pair it first`);
    const size = this.largest > 2 ? replicate.call.clusterSizeOf(schedule.address, station) : 2;
    if (size > this.users.ranks) {
      throw new Error(
        `station ${station} is in a cluster of ${size}, whose "region" needs patterns.clusterSize of at least ${size}. Raise that, or serve from "cell" or a list`,
      );
    }
    return K.FROM_REGION;
  }

  private listOf(station: number, list: unknown): number {
    if (!Array.isArray(list)) {
      throw new Error(
        `station ${station} cannot serve from ${shown(list)}. Give "cell", "region", "region-first" or an array of users`,
      );
    }
    const { users, schedule } = this;
    const [first, end] = [users.firstInCell(station), users.firstInCell(station + 1)];
    schedule.lists ??= this.replicate.arena.column(Int32Array, users.total);
    this.listed ??= new Uint8Array(users.total);
    this.listed.fill(0, first, end);
    let size = 0;
    for (const user of list) {
      if (!Number.isInteger(user) || user < first || user >= end) {
        throw new Error(
          `user ${shown(user)} is not in the cell of station ${station}. Take its candidates from slot.users.inCell(${station})`,
        );
      }
      if (this.listed[user]++)
        throw new Error(`user ${user} is twice among the candidates of station ${station}. List it once`);
      if (!this.queues || this.queues.isWaiting(user)) schedule.lists[first + size++] = user;
    }
    schedule.listSizes[station] = size;
    return K.FROM_LIST;
  }

  private warnOfExtra(call: keyof typeof MENDS): void {
    if (!this.warnings.has(call))
      this.warnings.set(call, `it was given an argument too many, which is ignored. ${MENDS[call]}`);
  }

  private tooManyBeams(station: number, size: number, beams: number): Error {
    const { antennas, usersPerSlot } = this.replicate.trial.radio;
    const cluster = size === 2 ? "a pair" : `a cluster of ${size}`;
    return new Error(
      beams === size * usersPerSlot
        ? `${cluster} needs ${size}K ≤ N, but K is ${usersPerSlot} and N is ${antennas}. Raise radio.antennas or lower radio.usersPerSlot`
        : `station ${station} is in ${cluster} that may serve ${beams} users, but has ${antennas} antennas. Lower them with slot.limit`,
    );
  }

  private badPair(a: number, b: number): Error {
    if (a === b)
      return new Error(`station ${a} is paired with itself. To have it serve alone, do not pair it`);
    const [taken, other] = this.partner(a) >= 0 ? [a, b] : [b, a];
    return new Error(
      `station ${taken} is in two pairs, with ${this.partner(taken)} and with ${other}. Check slot.partner(${taken}) first`,
    );
  }
}

function checkStations(stations: unknown, example: string): void {
  if (Array.isArray(stations) || stations instanceof Int32Array) return;
  throw new Error(
    `${example.split("(")[0]} takes an array of stations, not ${shown(stations)}. Write ${example}`,
  );
}
