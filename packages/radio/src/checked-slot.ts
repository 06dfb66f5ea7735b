import { Random } from "@chromacell/random";
import type { Kernel } from "./kernel.ts";
import type { Candidates, Slot } from "./scheme.ts";
import type { RadioOptions } from "./types.ts";
import type { DropUsers } from "./users/drop-users.ts";

/** Requests, as in assembly/picks.ts. */
const REGION = 1;
const CELL = 2;
const LIST = 4;

const shown = (value: unknown): string => (typeof value === "string" ? JSON.stringify(value) : String(value));

/** Checks what a scheme asks for, and writes it where the kernel reads it. The kernel itself checks nothing. */
export class CheckedSlot implements Slot {
  index = 0;
  /** The stream of the scheme whose slot is open. */
  private stream = new Random(0, 0, "");
  private readonly requests: Uint8Array;
  private readonly listSizes: Int32Array;
  private readonly canPair: boolean;
  private lists: { readonly users: Int32Array; readonly seen: Uint8Array } | undefined;

  constructor(
    private readonly kernel: Kernel,
    readonly users: DropUsers,
    private readonly partners: Int32Array,
    private readonly radio: RadioOptions,
  ) {
    this.requests = kernel.column("requests", Uint8Array, partners.length);
    this.listSizes = kernel.column("listSizes", Int32Array, partners.length);
    this.canPair = 2 * radio.usersPerSlot <= radio.antennas;
  }

  open(index: number, stream: Random): void {
    this.index = index;
    this.stream = stream;
    this.kernel.call.clearSlot();
  }

  random(): number {
    return this.stream.uniform();
  }

  partner(station: number): number {
    if (station !== (station | 0) || station < 0 || station >= this.partners.length)
      throw this.noSuchStation(station);
    return this.partners[station];
  }

  pair(a: number, b: number): void {
    if (this.partner(a) >= 0 || this.partner(b) >= 0 || a === b || !this.canPair) throw this.badPair(a, b);
    this.partners[a] = b;
    this.partners[b] = a;
  }

  serve(station: number, from: Candidates): void {
    const alone = this.partner(station) < 0;
    if (this.requests[station] !== 0) throw this.servedTwice(station);
    if (from === "cell") this.requests[station] = CELL;
    else if (from === "region" && !alone) this.requests[station] = REGION;
    else if (from === "region-first") this.requests[station] = alone ? CELL : REGION | CELL;
    else this.serveList(station, from);
  }

  private serveList(station: number, list: unknown): void {
    if (list === "region")
      throw new Error(`station ${station} has no partner, so it has no "region". Pair it first`);
    if (!Array.isArray(list)) {
      throw new Error(
        `station ${station} cannot serve from ${shown(list)}. Give "cell", "region", "region-first" or an array of users`,
      );
    }
    const { users, kernel } = this;
    this.lists ??= {
      users: kernel.column("lists", Int32Array, users.total),
      seen: new Uint8Array(users.total),
    };
    const [first, end] = [users.firstInCell(station), users.firstInCell(station + 1)];
    const { seen } = this.lists;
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
      this.lists.users[first + i] = user;
    }
    this.listSizes[station] = list.length;
    this.requests[station] = LIST;
  }

  // The messages are built apart from the checks, which keeps those small enough to inline.

  private noSuchStation(station: unknown): Error {
    return new Error(
      `there is no station ${shown(station)}. Stations are numbered from 0 to ${this.partners.length - 1}`,
    );
  }

  private servedTwice(station: number): Error {
    return new Error(`station ${station} is told to serve twice. Give it all its candidates in one call`);
  }

  private badPair(a: number, b: number): Error {
    const { antennas, usersPerSlot } = this.radio;
    if (a === b)
      return new Error(`station ${a} is paired with itself. To have it serve alone, do not pair it`);
    if (!this.canPair) {
      return new Error(
        `a pair needs 2K ≤ N, but K is ${usersPerSlot} and N is ${antennas}. Raise radio.antennas or lower radio.usersPerSlot`,
      );
    }
    const [taken, other] = this.partners[a] >= 0 ? [a, b] : [b, a];
    return new Error(
      `station ${taken} is in two pairs, with ${this.partners[taken]} and with ${other}. Check slot.partner(${taken}) first`,
    );
  }
}
