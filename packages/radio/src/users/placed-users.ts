import { addressOf } from "@chromacell/kernel";
import { clustersInRings, type Patterns } from "@chromacell/patterns";
import type { Scene } from "../large-scale/scene.ts";
import { padded } from "../large-scale/stations.ts";
import type { Summary } from "../results.ts";
import { DropUsers, newUsers, type Places } from "./drop-users.ts";
import type { Placement } from "./placement.ts";

/** [station][pattern, padded to `width`] The lowest station of its cluster, which is itself where it has none. */
function clusterLabels({ arena, stations }: Scene, { count, mates }: Patterns, width: number): Int32Array {
  const labels = arena.column(Int32Array, stations.count * width);
  for (let station = 0; station < stations.count; station++)
    labels.fill(station, station * width, (station + 1) * width);
  for (let pattern = 0; pattern < count; pattern++) {
    for (const cluster of clustersInRings(
      mates.subarray(pattern * stations.count, (pattern + 1) * stations.count),
    ))
      for (const station of cluster) labels[station * width + pattern] = cluster[0];
  }
  return labels;
}

/** Users that are all placed, numbered by their strongest and second strongest station. */
export class PlacedUsers extends DropUsers {
  private readonly places: Places;
  private readonly labels: Int32Array;
  private readonly labelBlocks: number;
  private measured = 0;
  private unpaired = 0;

  constructor(
    scene: Scene,
    private readonly placement: Placement,
    coloring: Patterns,
  ) {
    const { arena, stations } = scene;
    const { total, ranks, measuring, strongest } = placement;
    const record = newUsers(scene, measuring, total, ranks, Math.min(total, stations.count ** 2));
    super(scene, record);
    const [x, y] = [arena.column(Float64Array, total), arena.column(Float64Array, total)];
    this.places = { x, y, flags: arena.column(Uint8Array, total) };
    Object.assign(record, this.places, { strongest, ids: arena.column(Int32Array, total) });
    scene.scale.ids = record.ids;
    this.labelBlocks = padded(coloring.count) / 4;
    this.labels = clusterLabels(scene, coloring, 4 * this.labelBlocks);
  }

  *draw(drop: number): Generator<number> {
    const { placement, record } = this;
    const { call, stations, patterns } = this.scene;
    if (!placement.isFixed || !record.arePlaced) {
      yield* placement.draw(drop);
      const { sorting, x, y, flags } = placement;
      call.groupUsers(record.address, sorting.address, addressOf(x), addressOf(y), addressOf(flags));
      this.open();
    }
    const size = Math.max(2, Math.min(patterns.clusterSize, stations.count));
    this.measured += call.countMeasured(record.address);
    this.unpaired += call.countLeftOut(record.address, size, addressOf(this.labels), this.labelBlocks);
  }

  place(): Places {
    return this.places;
  }

  association(drops: number): Summary["association"] {
    return { users: this.measured / drops, unpaired: this.unpaired / drops };
  }
}
