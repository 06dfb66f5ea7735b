import * as K from "../../generated/kernel.ts";
import { newGains, type Scene } from "../large-scale/scene.ts";
import type { Summary } from "../results.ts";
import type { Users } from "../scheme.ts";
import { checkIndex } from "./check-index.ts";

/** Columns are [user]. */
export interface Places {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly flags: Uint8Array;
}

/** An empty record for users in at most this many half-regions. */
export function newUsers(
  { arena, stations }: Scene,
  measuring: K.Measuring,
  total: number,
  ranks: number,
  halves: number,
): K.Users {
  return new K.Users(arena, {
    measuring,
    total,
    ranks,
    firstHalf: stations.count + 1,
    halfStation: halves,
    halfSecond: halves,
    halfCount: halves,
    firstUser: halves + 1,
  });
}

/** The users of the drop at hand, numbered through the half-regions, so that a cell's are consecutive. */
export abstract class DropUsers implements Users {
  readonly total: number;
  /** How many of each user's strongest stations are known without working out its gains. */
  readonly ranks: number;
  halfRegions = 0;
  readonly firstHalf: Int32Array;
  readonly station: Int32Array;
  readonly second: Int32Array;
  count: Int32Array;
  readonly firstUser: Int32Array;
  /** Under traffic, each cell's range of `users` starts with this many who have data. */
  private backlog: { readonly users: Int32Array; readonly inCell: Int32Array } | undefined;
  /** The user whose gains were last asked for, those gains, and its stations by gain. */
  private asked = -1;
  private askedGains: K.Gains | undefined;
  private askedOrder: number[] | undefined;

  constructor(
    protected readonly scene: Scene,
    readonly record: K.Users,
  ) {
    this.total = record.total;
    this.ranks = record.ranks;
    this.firstHalf = record.firstHalf;
    this.station = record.halfStation;
    this.second = record.halfSecond;
    this.count = record.halfCount;
    this.firstUser = record.firstUser;
  }

  /** Draws a drop's users. After each long step it yields the work done, in links. */
  abstract draw(drop: number): Iterable<number>;

  /** Gives every user its position and flags, if it has none yet. */
  abstract place(): Places;

  /** The summary's figures for this many drops, where all users are placed. */
  abstract association(drops: number): Summary["association"];

  /** Ends a `draw`. */
  protected open(): void {
    this.halfRegions = this.record.halfRegions;
    this.asked = -1;
  }

  /** A number for a user that does not depend on its stations. */
  id(user: number): number {
    return this.record.ids?.[user] ?? user;
  }

  firstInCell(station: number): number {
    return this.firstUser[this.firstHalf[station]];
  }

  /** Has schemes see only the users who have data. `inHalf` counts them by half-region. */
  showBacklog(users: Int32Array, inCell: Int32Array, inHalf: Int32Array): void {
    this.backlog = { users, inCell };
    this.count = inHalf;
  }

  countInCell(station: number): number {
    return this.backlog?.inCell[station] ?? this.firstInCell(station + 1) - this.firstInCell(station);
  }

  inCell(station: number): number[] {
    const users: number[] = [];
    const first = this.firstInCell(station);
    for (let at = first, end = first + this.countInCell(station); at < end; at++)
      users.push(this.backlog?.users[at] ?? at);
    return users;
  }

  halfRegionOf(user: number): number {
    let [low, high] = [0, this.halfRegions - 1];
    while (low < high) {
      const half = (low + high + 1) >> 1;
      if (this.firstUser[half] <= user) low = half;
      else high = half - 1;
    }
    return low;
  }

  x(user: number): number {
    return this.place().x[user];
  }

  y(user: number): number {
    return this.place().y[user];
  }

  isEdge(user: number): boolean {
    return (this.place().flags[user] & K.IS_EDGE) !== 0;
  }

  isIndoor(user: number): boolean {
    checkIndex(user, this.total, "user");
    return (this.place().flags[user] & K.IS_INDOOR) !== 0;
  }

  gain(user: number, station: number): number {
    checkIndex(user, this.total, "user");
    checkIndex(station, this.scene.stations.count, "station");
    const gains = this.gainsOf(user);
    const entry = this.scene.call.entryOf(gains.address, station);
    return entry < 0 ? 0 : Math.exp(Math.LN2 * gains.logServing) * gains.values[entry];
  }

  strongest(user: number, rank: number): number {
    checkIndex(user, this.total, "user");
    if (rank !== (rank | 0) || rank < 0) checkIndex(rank, this.scene.stations.count, "rank");
    if (rank < this.ranks) {
      const { strongest } = this.record;
      if (strongest) return strongest[this.id(user) * this.ranks + rank];
      return (rank === 0 ? this.station : this.second)[this.halfRegionOf(user)];
    }
    const gains = this.gainsOf(user);
    this.askedOrder ??= this.orderOf(user, gains);
    return this.askedOrder[rank] ?? -1;
  }

  /** A user's gains, which last until another's are asked for, and must not be changed. */
  gainsOf(user: number): K.Gains {
    const { call, scale } = this.scene;
    this.askedGains ??= newGains(this.scene);
    if (user === this.asked) return this.askedGains;
    const { x, y } = this.place();
    call.fillGains(scale.address, user, x[user], y[user], this.strongest(user, 0), this.askedGains.address);
    this.asked = user;
    this.askedOrder = undefined;
    return this.askedGains;
  }

  private orderOf(user: number, { values, list, isListed, blocks }: K.Gains): number[] {
    // The known ranks are kept as they are, so that rounding cannot list one station twice.
    const known = Array.from({ length: this.ranks }, (_, rank) => this.strongest(user, rank));
    const others = [...values.subarray(0, 4 * blocks).keys()]
      .filter((entry) => values[entry] > 0)
      .sort((a, b) => values[b] - values[a])
      .map((entry) => (isListed ? list[entry] : entry));
    return [...known, ...others.filter((station) => !known.includes(station))];
  }
}
