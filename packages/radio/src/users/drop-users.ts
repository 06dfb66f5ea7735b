import type { Kernel } from "../kernel.ts";
import type { Users } from "../scheme.ts";
import type { Stage } from "../stage.ts";
import type { Summary } from "../types.ts";

/** A user's flags, as in assembly/users.ts. */
export const MEASURED = 1;
export const EDGE = 2;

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

/** The users of the drop at hand, numbered through the half-regions, so that a cell's are consecutive. */
export class DropUsers implements Users {
  halfRegions = 0;
  readonly firstHalf: Int32Array;
  readonly station: Int32Array;
  readonly second: Int32Array;
  readonly count: Int32Array;
  readonly firstUser: Int32Array;
  /** Each user's number in its source, where that differs from its number here. */
  ids: Int32Array | undefined;
  private places: Places | undefined;

  constructor(
    private readonly kernel: Kernel,
    readonly total: number,
    stations: number,
    mostHalfRegions: number,
  ) {
    this.firstHalf = kernel.allocate(Int32Array, stations + 1);
    this.station = kernel.allocate(Int32Array, mostHalfRegions);
    this.second = kernel.allocate(Int32Array, mostHalfRegions);
    this.count = kernel.allocate(Int32Array, mostHalfRegions);
    this.firstUser = kernel.allocate(Int32Array, mostHalfRegions + 1);
  }

  /** Makes these the users that the kernel works on. */
  bind(): void {
    const { kernel, places } = this;
    kernel.set("halfRegions", this.halfRegions);
    kernel.set("firstHalf", this.firstHalf);
    kernel.set("halfStation", this.station);
    kernel.set("halfSecond", this.second);
    kernel.set("halfCount", this.count);
    kernel.set("firstUser", this.firstUser);
    kernel.set("userId", this.ids ?? 0);
    kernel.set("userX", places?.x ?? 0);
    kernel.set("userY", places?.y ?? 0);
    kernel.set("userFlags", places?.flags ?? 0);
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
    return this.ids ? this.ids[user] : user;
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
    return (this.place().flags[user] & EDGE) !== 0;
  }
}
