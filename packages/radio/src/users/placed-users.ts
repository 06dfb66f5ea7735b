import type { Patterns } from "@chromacell/patterns";
import { addressOf } from "../kernel.ts";
import type { Scene } from "../scene.ts";
import type { Summary } from "../types.ts";
import { DropUsers, type UserSource } from "./drop-users.ts";
import type { Placement } from "./placement.ts";

/** Counts a drop's measured users whose `size` strongest stations `coloring` never joins. */
function leftOutCounter(
  { kernel, stations }: Scene,
  { count, mates }: Patterns,
  size: number,
): (users: number) => number {
  if (size > 2) {
    const patterns = addressOf(kernel.copy(Int32Array, mates));
    return (users) => kernel.call.countLeftOut(users, patterns, count, size);
  }
  const blocks = Math.max(1, Math.ceil(count / 4));
  // A user with no second station has -1, which must match no entry.
  const partners = kernel.allocate(Int32Array, 4 * blocks * stations.count).fill(-2);
  for (let pattern = 0, at = 0; pattern < count; pattern++)
    for (let station = 0; station < stations.count; station++, at++)
      if (mates[at] >= 0) partners[4 * blocks * station + pattern] = mates[at];
  return (users) => kernel.call.countUnpaired(users, addressOf(partners), blocks);
}

/** Users that are all placed, numbered by their strongest and second strongest station. */
export class PlacedUsers implements UserSource {
  readonly users: DropUsers;
  private readonly countLeftOut: (users: number) => number;
  private isGrouped = false;
  private measured = 0;
  private unpaired = 0;

  constructor(
    private readonly scene: Scene,
    private readonly placement: Placement,
    coloring: Patterns,
  ) {
    const { kernel, stations } = scene;
    const { total } = placement;
    const ids = kernel.column("userId", Int32Array, total);
    this.users = new DropUsers(scene, total, Math.min(total, stations.count ** 2), { ids, placement });
    this.users.room();
    kernel.reserve("idsBySecond", Int32Array, total);
    kernel.reserve("nextPlaces", Int32Array, 2 * (stations.count + 2));
    this.countLeftOut = leftOutCounter(scene, coloring, Math.min(placement.ranks, stations.count));
  }

  startDrop(drop: number): void {
    this.placement.startDrop(drop);
    this.users.forget();
  }

  advance(): boolean {
    const { placement } = this;
    const { call } = this.scene.kernel;
    if (placement.advance()) return true;
    if (!this.isGrouped) this.users.halfRegions = call.groupUsers(placement.total);
    this.isGrouped = placement.isFixed;
    call.startUsers(0, 0, true);
    this.measured += call.countMeasured(placement.total);
    this.unpaired += this.countLeftOut(placement.total);
    return false;
  }

  association(drops: number): Summary["association"] {
    return { users: this.measured / drops, unpaired: this.unpaired / drops };
  }
}
