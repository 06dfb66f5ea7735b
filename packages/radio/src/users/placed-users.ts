import type { Patterns } from "@chromacell/patterns";
import type { Address } from "../../generated/kernel.ts";
import { addressOf } from "../kernel.ts";
import type { Scene } from "../scene.ts";
import type { Summary } from "../types.ts";
import { DropUsers, type UserSource } from "./drop-users.ts";
import type { Placement } from "./placement.ts";

/** Users that are all placed, numbered by their strongest and second strongest station. */
export class PlacedUsers implements UserSource {
  readonly users: DropUsers;
  /** The patterns of `coloring` in the kernel, and the stations that each of their clusters has. */
  private readonly patterns: Address<Int32Array>;
  private readonly clusterSize: number;
  private isGrouped = false;
  private measured = 0;
  private unpaired = 0;

  constructor(
    private readonly scene: Scene,
    private readonly placement: Placement,
    private readonly coloring: Patterns,
  ) {
    const { kernel, stations } = scene;
    const { total } = placement;
    const ids = kernel.column("userId", Int32Array, total);
    this.users = new DropUsers(scene, total, Math.min(total, stations.count ** 2), { ids, placement });
    this.users.room();
    kernel.reserve("idsBySecond", Int32Array, total);
    kernel.reserve("nextPlaces", Int32Array, 2 * (stations.count + 2));
    const mates = kernel.allocate(Int32Array, coloring.mates.length);
    mates.set(coloring.mates);
    this.patterns = addressOf(mates);
    this.clusterSize = Math.max(2, Math.min(placement.ranks, stations.count));
  }

  startDrop(drop: number): void {
    this.placement.startDrop(drop);
    this.users.forget();
  }

  advance(): boolean {
    const { placement, patterns, clusterSize } = this;
    const { call } = this.scene.kernel;
    if (placement.advance()) return true;
    if (!this.isGrouped) this.users.halfRegions = call.groupUsers(placement.total);
    this.isGrouped = placement.isFixed;
    call.startUsers(0, 0, true);
    this.measured += call.countMeasured(placement.total);
    this.unpaired += call.countLeftOut(placement.total, patterns, this.coloring.count, clusterSize);
    return false;
  }

  association(drops: number): Summary["association"] {
    return { users: this.measured / drops, unpaired: this.unpaired / drops };
  }
}
