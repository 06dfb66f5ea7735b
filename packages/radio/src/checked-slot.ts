import { Random } from "@chromacell/random";
import * as K from "../generated/kernel.ts";
import type { Kernel } from "./kernel.ts";
import { largestCluster } from "./planning/plan-network.ts";
import type { Scene } from "./scene.ts";
import type { Candidates, Slot } from "./scheme.ts";
import type { RadioOptions } from "./types.ts";
import { type DropUsers, shown } from "./users/drop-users.ts";

/** What to do in place of passing each call an argument too many. */
const MENDS = {
  "slot.serve(station, from)": "To lower a station's power, call slot.power(station, share)",
  "slot.pair(a, b)": "To join more than two stations, call slot.cluster([a, b, c])",
  "slot.cluster(stations)": "Put all its stations in the one array",
  "slot.power(station, share)": "Call it once for each station",
};

/** Checks what a scheme asks for, and writes it where the kernel reads it. The kernel itself checks nothing. */
export class CheckedSlot implements Slot {
  index = 0;
  /** True while the slot has only pairs, full powers and named candidates, which the kernel's quickest path needs. */
  isPlain = true;
  /** The stream of the scheme whose slot is open, and the warnings that it has earned, by call. */
  private stream = new Random(0, 0, "");
  private warnings = new Map<string, string>();
  private readonly kernel: Kernel;
  private readonly radio: RadioOptions;
  private readonly requests: Uint8Array;
  private readonly mates: Int32Array;
  private readonly powers: Float32Array;
  private readonly listSizes: Int32Array;
  private readonly largestCluster: number;
  private readonly ring = new Int32Array(K.LARGEST_CLUSTER);
  private lists: { readonly users: Int32Array; readonly seen: Uint8Array } | undefined;

  constructor(
    { kernel, radio, requests, mates, powers }: Scene,
    readonly users: DropUsers,
  ) {
    this.kernel = kernel;
    this.radio = radio;
    this.requests = requests;
    this.mates = mates;
    this.powers = powers;
    this.listSizes = kernel.column("listSizes", Int32Array, mates.length);
    this.largestCluster = largestCluster(radio);
  }

  open(index: number, stream: Random, warnings: Map<string, string>): void {
    this.index = index;
    this.isPlain = true;
    this.stream = stream;
    this.warnings = warnings;
    this.kernel.call.clearSlot();
  }

  random(): number {
    return this.stream.uniform();
  }

  partner(station: number): number {
    if (station !== (station | 0) || station < 0 || station >= this.mates.length)
      throw this.noSuchStation(station);
    return this.mates[station];
  }

  pair(a: number, b: number, extra?: unknown): void {
    if (this.partner(a) >= 0 || this.partner(b) >= 0 || a === b || this.largestCluster < 2)
      throw this.badPair(a, b);
    if (extra !== undefined) this.warnOfExtra("slot.pair(a, b)");
    this.mates[a] = b;
    this.mates[b] = a;
  }

  cluster(stations: readonly number[], extra?: unknown): void {
    if (!Array.isArray(stations) && !((stations as unknown) instanceof Int32Array))
      throw new Error(
        `slot.cluster takes an array of stations, not ${shown(stations)}. Write slot.cluster([a, b, c])`,
      );
    if (extra !== undefined) this.warnOfExtra("slot.cluster(stations)");
    if (stations.length > this.largestCluster) throw this.tooLarge(stations.length);
    // An insertion sort puts the stations in the order of their ring.
    const { ring } = this;
    const size = stations.length;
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
    for (let i = 0; i < size; i++) this.mates[ring[i]] = ring[(i + 1) % size];
    if (size === 2) return;
    this.kernel.call.noteLargeCluster();
    this.isPlain = false;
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
    this.powers[station] = share < 1e-12 ? 0 : share;
    if (share === 1) return;
    this.kernel.call.noteReducedPower();
    this.isPlain = false;
  }

  serve(station: number, from: Candidates, extra?: unknown): void {
    const alone = this.partner(station) < 0;
    if (this.requests[station] !== 0) throw this.servedTwice(station);
    if (extra !== undefined) this.warnOfExtra("slot.serve(station, from)");
    if (from === "cell") this.requests[station] = K.FROM_CELL;
    else if (from === "region" && !alone) this.serveRegion(station, K.FROM_REGION);
    else if (from !== "region-first") this.serveList(station, from);
    else if (alone) this.requests[station] = K.FROM_CELL;
    else this.serveRegion(station, K.FROM_REGION | K.FROM_CELL);
  }

  private serveRegion(station: number, request: number): void {
    this.requests[station] = request;
    if (!this.isPlain) this.prepareRegion(station);
  }

  /** The kernel lists the region of a cluster above a pair from each user's strongest stations. */
  private prepareRegion(station: number): void {
    const size = this.kernel.call.clusterSizeOf(station);
    if (size > this.users.ranks) {
      throw new Error(
        `station ${station} is in a cluster of ${size}, whose "region" needs patterns.clusterSize of at least ${size}. Raise that, or serve from "cell" or a list`,
      );
    }
    if (size > 2) this.roomForLists();
  }

  private roomForLists(): NonNullable<CheckedSlot["lists"]> {
    const { total } = this.users;
    this.lists ??= { users: this.kernel.column("lists", Int32Array, total), seen: new Uint8Array(total) };
    return this.lists;
  }

  private serveList(station: number, list: unknown): void {
    if (list === "region")
      throw new Error(`station ${station} has no partner, so it has no "region". Pair it first`);
    if (!Array.isArray(list)) {
      throw new Error(
        `station ${station} cannot serve from ${shown(list)}. Give "cell", "region", "region-first" or an array of users`,
      );
    }
    const { users } = this;
    const lists = this.roomForLists();
    const [first, end] = [users.firstInCell(station), users.firstInCell(station + 1)];
    const { seen } = lists;
    seen.fill(0, first, end);
    for (let i = 0; i < list.length; i++) {
      const user = list[i];
      if (!Number.isInteger(user) || user < first || user >= end) {
        throw new Error(
          `user ${shown(user)} is not in the cell of station ${station}. Take its candidates from slot.users.inCell(${station})`,
        );
      }
      if (seen[user]++)
        throw new Error(`user ${user} is twice among the candidates of station ${station}. List it once`);
      lists.users[first + i] = user;
    }
    this.listSizes[station] = list.length;
    this.requests[station] = K.FROM_LIST;
    this.isPlain = false;
  }

  // The messages are built apart from the checks, which keeps those small enough to inline.

  private noSuchStation(station: unknown): Error {
    return new Error(
      `there is no station ${shown(station)}. Stations are numbered from 0 to ${this.mates.length - 1}`,
    );
  }

  private servedTwice(station: number): Error {
    return new Error(`station ${station} is told to serve twice. Give it all its candidates in one call`);
  }

  private warnOfExtra(call: keyof typeof MENDS): void {
    if (!this.warnings.has(call))
      this.warnings.set(call, `it was given an argument too many, which is ignored. ${MENDS[call]}`);
  }

  private tooLarge(size: number): Error {
    const { antennas, usersPerSlot } = this.radio;
    if (size > K.LARGEST_CLUSTER)
      return new Error(`a cluster has ${size} stations, and the limit is ${K.LARGEST_CLUSTER}. Split it`);
    return new Error(
      `${size === 2 ? "a pair" : `a cluster of ${size}`} needs ${size}K ≤ N, but K is ${usersPerSlot} and N is ${antennas}. Raise radio.antennas or lower radio.usersPerSlot`,
    );
  }

  private badPair(a: number, b: number): Error {
    if (a === b)
      return new Error(`station ${a} is paired with itself. To have it serve alone, do not pair it`);
    if (this.largestCluster < 2) return this.tooLarge(2);
    const [taken, other] = this.mates[a] >= 0 ? [a, b] : [b, a];
    return new Error(
      `station ${taken} is in two pairs, with ${this.mates[taken]} and with ${other}. Check slot.partner(${taken}) first`,
    );
  }
}
