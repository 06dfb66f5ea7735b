// A survey draws users from the campaign's own law, and notes each one's strongest stations. It generalises the
// paper's dummy users to any source of gains.
import type { Graph } from "@chromacell/geometry";
import { addressOf } from "@chromacell/kernel";
import type { SurveyedUsers } from "@chromacell/patterns";
import type { Random } from "@chromacell/random";
import * as K from "../../generated/kernel.ts";
import { keptFor, newInterferers } from "../allocation/interferers.ts";
import type { Scene } from "../large-scale/scene.ts";
import { surveyBatches } from "../users/batches.ts";
import { usersPerDrop } from "../users/placement.ts";
import { ExpectedRates } from "./expected-rates.ts";
import { MultiUserRates } from "./multi-user-rates.ts";

export class Survey {
  readonly strongest: Int32Array;
  readonly ranks: number;
  readonly users: number;
  private readonly interferers: K.Interferers | undefined;

  /** With `forRates`, it also keeps what an expected rate needs of each user. */
  constructor(
    private readonly scene: Scene,
    random: Random,
    forRates: boolean,
  ) {
    const { arena, call, scale, stations } = scene;
    const { placement, batches } = surveyBatches(scene, random, forRates);
    const { total, ranks, strongest, x, y } = placement;
    this.ranks = ranks;
    this.users = total * batches;
    this.strongest = new Int32Array(this.users * ranks);
    this.interferers = forRates ? newInterferers(scene, this.users, keptFor(ranks)) : undefined;
    call.setLoads(scale.address, addressOf(arena.column(Float32Array, stations.count).fill(1)));
    for (let batch = 0; batch < batches; batch++) {
      placement.drawAll(batch);
      this.strongest.set(strongest, batch * total * ranks);
      for (let id = 0; this.interferers && id < total; id++)
        call.rankInterferers(
          this.interferers.address,
          batch * total + id,
          id,
          x[id],
          y[id],
          strongest[id * ranks],
        );
    }
  }

  /**
   * Makes the survey agree with an operator's table of neighbours. Each user keeps its station and its gains, but its
   * interferers become that station's neighbours, drawn without replacement in proportion to the table's weights.
   */
  follow({ stations, pairs, area }: Graph, random: Random): void {
    const { strongest, ranks, interferers } = this;
    const edgesOf = Array.from({ length: stations }, (): number[] => []);
    for (const [end, station] of pairs.entries()) if (area[end >> 1] > 0) edgesOf[station].push(end);
    const wanted = Math.max(ranks - 1, interferers?.kept ?? 0);
    for (let user = 0; user < this.users; user++) {
      const left = edgesOf[strongest[user * ranks]].slice();
      for (let rank = 0; rank < wanted; rank++) {
        let target = random.uniform() * left.reduce((sum, end) => sum + area[end >> 1], 0);
        let at = 0;
        for (; at < left.length - 1 && target >= area[left[at] >> 1]; at++) target -= area[left[at] >> 1];
        const neighbor = left.length > 0 ? pairs[left.splice(at, 1)[0] ^ 1] : -1;
        if (rank + 1 < ranks) strongest[user * ranks + rank + 1] = neighbor;
        if (interferers)
          interferers.stations[user * interferers.kept + rank] = neighbor < 0 ? K.NO_INTERFERER : neighbor;
      }
    }
  }

  /** The users with their expected rates, in slots in which every station is on the air. */
  withRates(hasTraffic: boolean): SurveyedUsers {
    const { strongest, ranks, users, scene, interferers } = this;
    if (!interferers) throw new Error("The survey was not made for rates.");
    const stations = scene.stations.count;

    // A counting sort puts each cell's users side by side.
    const first = new Int32Array(stations + 2);
    for (let user = 0; user < users; user++) first[strongest[user * ranks] + 2]++;
    const largestCell = first.reduce((most, count) => Math.max(most, count), 0);
    for (let cell = 1; cell < first.length; cell++) first[cell] += first[cell - 1];
    const byCell = scene.arena.column(Int32Array, users);
    for (let user = 0; user < users; user++) byCell[first[strongest[user * ranks] + 1]++] = user;

    const cellOf = (station: number): Int32Array => byCell.subarray(first[station], first[station + 1]);
    // Under traffic, a busy station mostly has one user with data.
    const waiting = hasTraffic ? 1 : Math.max(1, usersPerDrop(scene) / stations);
    const common = { stations, strongest, ranks, cellOf };
    const { precoder, scheduler, usersPerSlot } = scene.radio;
    if (precoder === "regularized" || scheduler === "adaptive") {
      const rates = new MultiUserRates(scene, interferers, cellOf, largestCell, waiting);
      const shareServed = (station: number): number => Math.min(1, rates.usersAtOnce(station) / waiting);
      return { ...common, shareServed, expectedRates: (station, cluster) => rates.of(station, cluster) };
    }
    const rates = new ExpectedRates(scene, interferers, largestCell);
    return {
      ...common,
      shareServed: () => Math.min(1, usersPerSlot / waiting),
      expectedRates: (station, cluster) => rates.of(cellOf(station), station, cluster),
    };
  }
}
