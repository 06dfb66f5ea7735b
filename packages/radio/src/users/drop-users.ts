import { IS_EDGE, IS_INDOOR } from "../../generated/kernel.ts";
import type { Kernel } from "../kernel.ts";
import type { Scene } from "../scene.ts";
import type { Users } from "../scheme.ts";
import type { Stage } from "../stage.ts";
import type { Summary } from "../types.ts";
import type { Placement } from "./placement.ts";

export interface Places {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly flags: Uint8Array;
}

/** Where each drop's users come from. */
export interface UserSource extends Stage {
  readonly users: DropUsers;
  association?(drops: number): Summary["association"];
}

/** Where all users are placed: each one's id, and the placement that knows it by that id. */
interface Identities {
  readonly ids: Int32Array;
  readonly placement: Placement;
}

/** A module's argument inside a message. */
export const shown = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);

/** Throws unless a scheme's argument is one of the whole numbers below `count`. */
export function checkIndex(value: number, count: number, what: "user" | "station" | "rank"): void {
  if (value === (value | 0) && value >= 0 && value < count) return;
  const many = `${what[0].toUpperCase()}${what.slice(1)}s`;
  throw new Error(`there is no ${what} ${shown(value)}. ${many} are numbered from 0 to ${count - 1}`);
}

/** The users of the drop at hand, numbered through the half-regions, so that a cell's are consecutive. */
export class DropUsers implements Users {
  halfRegions = 0;
  readonly firstHalf: Int32Array;
  readonly station: Int32Array;
  readonly second: Int32Array;
  readonly count: Int32Array;
  readonly firstUser: Int32Array;
  /** How many of each user's strongest stations are known without working out its gains. */
  readonly ranks: number;
  private readonly kernel: Kernel;
  private places: Places | undefined;
  /** The last user whose gains a scheme asked for, its gains by station, and its stations by gain. */
  private asked = -1;
  private askedGains = new Float64Array(0);
  private askedOrder: number[] | undefined;

  constructor(
    private readonly scene: Scene,
    readonly total: number,
    mostHalfRegions: number,
    private readonly identities?: Identities,
  ) {
    const { kernel } = scene;
    this.kernel = kernel;
    this.ranks = identities?.placement.ranks ?? 2;
    this.firstHalf = kernel.column("firstHalf", Int32Array, scene.stations.count + 1);
    this.station = kernel.column("halfStation", Int32Array, mostHalfRegions);
    this.second = kernel.column("halfSecond", Int32Array, mostHalfRegions);
    this.count = kernel.column("halfCount", Int32Array, mostHalfRegions);
    this.firstUser = kernel.column("firstUser", Int32Array, mostHalfRegions + 1);
  }

  /** Forgets what was worked out for the last drop. */
  forget(): void {
    this.asked = -1;
  }

  /** Room for every user's position, made on first use: most drops place only the few users that are served. */
  room(): Places {
    const { kernel, total } = this;
    this.places ??= {
      x: kernel.column("userX", Float64Array, total),
      y: kernel.column("userY", Float64Array, total),
      flags: kernel.column("userFlags", Uint8Array, total),
    };
    return this.places;
  }

  place(): Places {
    const places = this.room();
    this.kernel.call.placeUsers();
    return places;
  }

  idOf(user: number): number {
    return this.identities ? this.identities.ids[user] : user;
  }

  firstInCell(station: number): number {
    return this.firstUser[this.firstHalf[station]];
  }

  countInCell(station: number): number {
    return this.firstInCell(station + 1) - this.firstInCell(station);
  }

  inCell(station: number): number[] {
    const users: number[] = [];
    for (let user = this.firstInCell(station); user < this.firstInCell(station + 1); user++) users.push(user);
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
    return (this.place().flags[user] & IS_EDGE) !== 0;
  }

  isIndoor(user: number): boolean {
    checkIndex(user, this.total, "user");
    return (this.place().flags[user] & IS_INDOOR) !== 0;
  }

  gain(user: number, station: number): number {
    checkIndex(user, this.total, "user");
    checkIndex(station, this.scene.stations.count, "station");
    return this.gainsOf(user)[station];
  }

  strongest(user: number, rank: number): number {
    checkIndex(user, this.total, "user");
    if (rank !== (rank | 0) || rank < 0) checkIndex(rank, this.scene.stations.count, "rank");
    if (rank < this.ranks) {
      if (this.identities) return this.identities.placement.strongest[this.idOf(user) * this.ranks + rank];
      return (rank === 0 ? this.station : this.second)[this.halfRegionOf(user)];
    }
    const gains = this.gainsOf(user);
    if (!this.askedOrder) {
      // The known ranks are kept as they are, so that rounding cannot list one station twice.
      const known = Array.from({ length: this.ranks }, (_, i) => this.strongest(user, i));
      const others = [...gains.keys()].filter((station) => gains[station] > 0 && !known.includes(station));
      this.askedOrder = [...known, ...others.sort((a, b) => gains[b] - gains[a])];
    }
    return this.askedOrder[rank] ?? -1;
  }

  private gainsOf(user: number): Float64Array {
    if (user === this.asked) return this.askedGains;
    const { call } = this.kernel;
    const { stations, gains } = this.scene;
    const { x, y } = this.place();
    call.hear(user, x[user], y[user], this.strongest(user, 0));
    const serving = 2 ** call.servingLogGain();
    if (this.askedGains.length === 0) this.askedGains = new Float64Array(stations.count);
    const isListed = call.isListed();
    if (isListed) this.askedGains.fill(0);
    for (let entry = 0, end = call.heardEntries(); entry < end; entry++) {
      const station = isListed ? call.stationOf(entry) : entry;
      if (station < stations.count) this.askedGains[station] = serving * gains.heard[entry];
    }
    this.asked = user;
    this.askedOrder = undefined;
    return this.askedGains;
  }
}
