import type { Regions } from "@chromacell/geometry";
import type { Random } from "@chromacell/random";
import { GUIDE_BITS } from "../../generated/kernel.ts";
import type { Kernel } from "../kernel.ts";
import type { Scene } from "../scene.ts";
import { DropUsers, type UserSource } from "./drop-users.ts";
import { liesInMargin } from "./measured-area.ts";

/** Cuts each half-region into a fan of triangles, in the form that assembly/users/users.ts reads. */
function loadTriangles(kernel: Kernel, { partner, firstPiece, firstVertex, vertices }: Regions): void {
  const pieces = firstPiece[partner.length];
  const firstTriangle = kernel.column("firstTriangle", Int32Array, partner.length + 1);
  const count = firstVertex[pieces] - 2 * pieces;
  const triangles = kernel.column("triangles", Float64Array, 6 * count);
  const bounds = kernel.column("triangleBounds", Int32Array, count);
  const running = kernel.allocate(Float64Array, count);
  let next = 0;
  for (let half = 0; half < partner.length; half++) {
    let area = 0;
    for (let piece = firstPiece[half]; piece < firstPiece[half + 1]; piece++) {
      const corner = 2 * firstVertex[piece];
      for (let v = corner + 2; v < 2 * firstVertex[piece + 1] - 2; v += 2, next++) {
        const at = 6 * next;
        triangles[at] = vertices[corner];
        triangles[at + 1] = vertices[corner + 1];
        for (let i = 0; i < 4; i++) triangles[at + 2 + i] = vertices[v + i] - vertices[corner + (i & 1)];
        area += Math.abs(triangles[at + 2] * triangles[at + 5] - triangles[at + 3] * triangles[at + 4]);
        running[next] = area;
      }
    }
    for (let t = firstTriangle[half]; t < next; t++) bounds[t] = (running[t] / area) * 2 ** 31 - 1;
    bounds[next - 1] = 2 ** 31 - 1;
    firstTriangle[half + 1] = next;
  }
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
    sides: readonly number[],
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
    const measured = kernel.column("halfMeasured", Uint8Array, partner.length);
    for (let half = 0, station = 0; half < partner.length; half++) {
      while (firstHalf[station + 1] <= half) station++;
      users.station[half] = station;
      measured[half] = liesInMargin(regions, half, sides) ? 0 : 1;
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
