import type { Regions } from "@chromacell/geometry";
import type { Random } from "@chromacell/random";
import { GUIDE_BITS } from "../../generated/kernel.ts";
import { addressOf, type Kernel } from "../kernel.ts";
import type { Scene } from "../scene.ts";
import { DropUsers, type UserSource } from "./drop-users.ts";

function loadTriangles(kernel: Kernel, { partner, firstPiece, firstVertex, vertices }: Regions): void {
  const pieces = firstPiece[partner.length];
  const count = firstVertex[pieces] - 2 * pieces;
  kernel.reserve("firstTriangle", Int32Array, partner.length + 1);
  kernel.reserve("triangles", Float64Array, 6 * count);
  kernel.reserve("triangleBounds", Int32Array, count);
  kernel.reserve("halfMeasured", Uint8Array, partner.length);
  kernel.call.cutIntoTriangles(
    addressOf(kernel.copy(Int32Array, firstPiece)),
    addressOf(kernel.copy(Int32Array, firstVertex)),
    addressOf(kernel.copy(Float64Array, vertices)),
    addressOf(kernel.allocate(Float64Array, count)),
  );
}

function loadCountTables(kernel: Kernel, area: Float64Array, users: number): void {
  const halves = area.length;
  let whole = 0;
  for (let half = 0; half < halves; half++) whole += area[half];
  // The Poisson counts' total falls 1.3 deviations short, so one draw in ten overshoots and is repeated.
  const density = Math.max(0, users - 1.3 * Math.sqrt(users)) / whole;
  const firstEntry = kernel.column("firstEntry", Int32Array, halves + 1);
  const countLessEntry = kernel.column("countLessEntry", Int32Array, halves);
  let longest = halves;
  for (let half = 0; half < halves; half++) {
    // The tails left out hold less than the tables' own resolution, 2^-31.
    const mean = area[half] * density;
    const reach = 6.2 * Math.sqrt(mean);
    const least = Math.max(0, Math.floor(mean - reach));
    const size = Math.ceil(mean + reach) + 7 - least;
    countLessEntry[half] = least - firstEntry[half];
    firstEntry[half + 1] = firstEntry[half] + size;
    longest = Math.max(longest, size);
  }
  const guideBits = 33 - Math.clz32(halves);
  kernel.set("areaGuideBits", guideBits);
  kernel.reserve("areaGuide", Int32Array, 2 ** guideBits);
  kernel.reserve("areaTable", Int32Array, halves);
  kernel.reserve("countTables", Int32Array, firstEntry[halves]);
  kernel.reserve("countGuides", Int32Array, halves << GUIDE_BITS);
  kernel.reserve("runningWeights", Float64Array, longest);
  kernel.column("halfArea", Float64Array, area);
  kernel.call.tabulateCounts(density);
}

/** Users uniform over the regions. Only their counts are drawn; a position is worked out when it is needed. */
export class UniformUsers implements UserSource {
  readonly users: DropUsers;
  private readonly kernel: Kernel;

  constructor(
    scene: Scene,
    regions: Regions,
    total: number,
    private readonly random: Random,
  ) {
    const { firstHalf, partner } = regions;
    const { kernel } = scene;
    const users = new DropUsers(scene, partner.length > 0 ? total : 0, partner.length);
    this.kernel = kernel;
    users.halfRegions = partner.length;
    users.firstHalf.set(firstHalf);
    users.second.set(partner);
    for (let half = 0, station = 0; half < partner.length; half++) {
      while (firstHalf[station + 1] <= half) station++;
      users.station[half] = station;
    }
    kernel.set("halfRegions", partner.length);
    loadTriangles(kernel, regions);
    loadCountTables(kernel, regions.area, users.total);
    this.users = users;
  }

  startDrop(drop: number): void {
    const { random } = this;
    const { call } = this.kernel;
    random.startDrop(drop);
    call.seedStreams(random.bits(), random.bits());
    call.startUsers(random.bits(), random.bits(), false);
    this.users.forget();
    call.drawCounts(this.users.total);
  }

  advance(): boolean {
    return false;
  }
}
