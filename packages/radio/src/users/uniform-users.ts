import type { Regions } from "@chromacell/geometry";
import { addressOf } from "@chromacell/kernel";
import type { Random } from "@chromacell/random";
import * as K from "../../generated/kernel.ts";
import type { Scene } from "../large-scale/scene.ts";
import { DropUsers, newUsers, type Places } from "./drop-users.ts";
import { loadLaw } from "./law.ts";
import { loadMeasuring } from "./measuring.ts";

function loadTriangles({ arena, call }: Scene, measuring: K.Measuring, regions: Regions): K.Triangles {
  const { partner, firstPiece, firstVertex, vertices } = regions;
  const halves = partner.length;
  const count = firstVertex[firstPiece[halves]] - 2 * firstPiece[halves];
  const triangles = new K.Triangles(arena, {
    first: halves + 1,
    shapes: 6 * count,
    lastWords: count,
    mayBeMeasured: halves,
  });
  call.cutIntoTriangles(
    triangles.address,
    measuring.address,
    halves,
    addressOf(arena.column(Int32Array, firstPiece)),
    addressOf(arena.column(Int32Array, firstVertex)),
    addressOf(arena.column(Float64Array, vertices)),
    addressOf(arena.column(Float64Array, count)),
  );
  return triangles;
}

function loadCounts(scene: Scene, area: Float64Array, users: number): K.Counts {
  const { arena, call } = scene;
  const halves = area.length;
  let whole = 0;
  for (let half = 0; half < halves; half++) whole += area[half];
  // The Poisson counts' total falls 1.3 deviations short, so one draw in ten overshoots and is repeated.
  const density = Math.max(0, users - 1.3 * Math.sqrt(users)) / whole;
  const means = arena.column(Float64Array, halves);
  const least = arena.column(Int32Array, halves);
  const firstEntry = arena.column(Int32Array, halves + 1);
  let longest = 0;
  for (let half = 0; half < halves; half++) {
    // The tails left out hold less than the tables' own resolution, 2^-31.
    const mean = area[half] * density;
    const reach = 6.2 * Math.sqrt(mean);
    means[half] = mean;
    least[half] = Math.max(0, Math.floor(mean - reach));
    const size = Math.ceil(mean + reach) + 7 - least[half];
    firstEntry[half + 1] = firstEntry[half] + size;
    longest = Math.max(longest, size);
  }
  const counts = new K.Counts(arena, {
    firstEntry,
    least,
    lastWords: firstEntry[halves],
    guides: halves << K.GUIDE_BITS,
    byArea: loadLaw(scene, area),
  });
  call.tabulateCounts(
    counts.address,
    halves,
    addressOf(means),
    addressOf(arena.column(Float64Array, longest)),
  );
  return counts;
}

/** Users uniform over the regions. Only their counts are drawn; a position is worked out when it is needed. */
export class UniformUsers extends DropUsers {
  private readonly counts: K.Counts;
  private readonly stream: K.Stream;
  private places: Places | undefined;

  constructor(
    scene: Scene,
    regions: Regions,
    total: number,
    private readonly random: Random,
  ) {
    const { firstHalf, partner, area } = regions;
    const halves = partner.length;
    const record = newUsers(scene, loadMeasuring(scene), halves > 0 ? total : 0, 2, halves);
    super(scene, record);
    record.halfRegions = halves;
    record.triangles = loadTriangles(scene, record.measuring, regions);
    this.firstHalf.set(firstHalf);
    this.second.set(partner);
    for (let half = 0, station = 0; half < halves; half++) {
      while (firstHalf[station + 1] <= half) station++;
      this.station[half] = station;
    }
    this.counts = loadCounts(scene, area, this.total);
    this.stream = new K.Stream(scene.arena);
  }

  draw(drop: number): Iterable<number> {
    const { random, stream } = this;
    const { call } = this.scene;
    random.startDrop(drop);
    call.seedStream(stream.address, random.bits(), random.bits());
    call.drawUniformUsers(this.record.address, this.counts.address, stream.address);
    this.open();
    return [];
  }

  /** The room is made on first use, since most drops place only the few users that are served. */
  place(): Places {
    const { record, total } = this;
    const { arena, call } = this.scene;
    if (!this.places) {
      const [x, y] = [arena.column(Float64Array, total), arena.column(Float64Array, total)];
      this.places = { x, y, flags: arena.column(Uint8Array, total) };
      Object.assign(record, this.places);
    }
    if (!record.arePlaced) call.placeUsers(record.address);
    return this.places;
  }

  association(): undefined {}
}
