import { StationIndex } from "@chromacell/geometry";
import type { Plan } from "@chromacell/patterns";
import type { Random } from "@chromacell/random";
import type { Kernel } from "../kernel.ts";
import { type Outbox, STEP_WORK } from "../stage.ts";
import type { Summary } from "../types.ts";
import { DropUsers, EDGE, MEASURED, type UserSource } from "./drop-users.ts";
import type { Positions } from "./positions.ts";

/** A nearest-station search takes about as long as this many links. */
const SEARCH_WORK = 200;

/** A stable counting sort of `from` into `to`, by keys from -1 to `tally.length` - 3. */
function sortBy(keys: Int32Array, from: Int32Array, to: Int32Array, tally: Int32Array): void {
  tally.fill(0);
  for (let i = 0; i < from.length; i++) tally[keys[i] + 2]++;
  for (let key = 1; key < tally.length; key++) tally[key] += tally[key - 1];
  for (let i = 0; i < from.length; i++) to[tally[keys[from[i]] + 1]++] = from[i];
}

/** Users that are all placed, and given to their two nearest stations or, with shadowing, their two strongest. */
export class PlacedUsers implements UserSource {
  readonly users: DropUsers;
  private readonly index: StationIndex;
  /** By the users' numbers in `positions`. */
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly flags: Uint8Array;
  private readonly ids: Int32Array;
  private readonly sorting: Int32Array;
  private readonly tally: Int32Array;
  private readonly strongest: Int32Array;
  private next = 0;
  private measured = 0;
  private unpaired = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly outbox: Outbox,
    private readonly plan: Plan,
    private readonly positions: Positions,
    private readonly shadowing: Random | undefined,
  ) {
    const { stations } = plan.graph;
    const total = stations > 0 ? positions.x.length : 0;
    this.index = new StationIndex(plan.topology);
    this.users = new DropUsers(kernel, total, stations, Math.min(total, stations * stations));
    this.users.ids = this.ids = kernel.allocate(Int32Array, total);
    this.first = new Int32Array(total);
    this.second = new Int32Array(total);
    this.flags = new Uint8Array(total);
    this.sorting = new Int32Array(total);
    this.tally = new Int32Array(stations + 2);
    this.strongest = kernel.allocate(Int32Array, 2);
    this.users.room();
  }

  startDrop(drop: number): void {
    const { positions, shadowing } = this;
    if (positions.draw || shadowing) this.next = 0;
    positions.draw?.(drop);
    shadowing?.startDrop(drop);
    if (shadowing) this.kernel.call.startShadowing(shadowing.bits(), shadowing.bits());
  }

  advance(): boolean {
    const { total } = this.users;
    const work = SEARCH_WORK + (this.shadowing ? 3 * this.plan.graph.stations : 0);
    const end = Math.min(total, this.next + Math.ceil(STEP_WORK / work));
    const moved = this.next < end;
    this.outbox.work += (end - this.next) * work;
    for (; this.next < end; this.next++) this.associate(this.next);
    if (end < total) return true;
    if (moved) this.group();
    this.users.bind();
    this.kernel.call.startUsers(0, 0, 1);
    this.countUnpaired();
    return false;
  }

  association(drops: number): Summary["association"] {
    return { users: this.measured / drops, unpaired: this.unpaired / drops };
  }

  private associate(id: number): void {
    const { index, strongest } = this;
    const { call } = this.kernel;
    const x = this.positions.x[id];
    const y = this.positions.y[id];
    index.find(x, y);
    if (this.shadowing) call.findStrongest(id, x, y, strongest.byteOffset);
    this.first[id] = this.shadowing ? strongest[0] : index.nearest;
    this.second[id] = this.shadowing ? strongest[1] : index.second;
    this.flags[id] = call.isMeasured(x, y) * MEASURED + call.isEdge(x, y, index.nearest, index.second) * EDGE;
  }

  /** Numbers the users by station and second station. */
  private group(): void {
    const { users, ids, first, second } = this;
    for (let id = 0; id < ids.length; id++) ids[id] = id;
    sortBy(second, ids, this.sorting, this.tally);
    sortBy(first, this.sorting, ids, this.tally);
    const places = users.room();
    let half = -1;
    let station = 0;
    for (let user = 0; user < ids.length; user++) {
      const id = ids[user];
      if (half < 0 || first[id] !== users.station[half] || second[id] !== users.second[half]) {
        half++;
        while (station <= first[id]) users.firstHalf[station++] = half;
        users.station[half] = first[id];
        users.second[half] = second[id];
        users.count[half] = 0;
      }
      users.count[half]++;
      users.firstUser[half + 1] = user + 1;
      places.x[user] = this.positions.x[id];
      places.y[user] = this.positions.y[id];
      places.flags[user] = this.flags[id];
    }
    users.halfRegions = half + 1;
    users.firstHalf.fill(users.halfRegions, station);
  }

  private countUnpaired(): void {
    const { users } = this;
    const { flags } = users.room();
    const { mates } = this.plan.coloring;
    for (let half = 0; half < users.halfRegions; half++) {
      let paired = false;
      for (let at = users.station[half]; at < mates.length; at += this.plan.graph.stations) {
        paired ||= mates[at] >= 0 && mates[at] === users.second[half];
      }
      let measured = 0;
      for (let user = users.firstUser[half]; user < users.firstUser[half + 1]; user++)
        measured += flags[user] & MEASURED;
      this.measured += measured;
      if (!paired) this.unpaired += measured;
    }
  }
}
