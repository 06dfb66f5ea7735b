import * as K from "../../generated/kernel.ts";
import { newGains } from "../large-scale/scene.ts";
import type { Replicate } from "../replicate.ts";

/** Settles who spares whom in the slot at hand. */
export class Sparing {
  private requests: K.Requests | undefined;

  constructor(private readonly replicate: Replicate) {}

  /** Whether users ask, or the scheme names some. Every pick must then be a link. */
  get isOnRequest(): boolean {
    const { schedule } = this.replicate;
    return schedule.hasGrants || schedule.wishCount > 0;
  }

  settle(): void {
    const { call, allocation, schedule, links, trial } = this.replicate;
    call.spareInClusters(allocation.address, schedule.address);
    if (!this.isOnRequest) return;
    const most = (trial.patterns.clusterSize - 1) * allocation.picks + schedule.wishCount;
    if (!this.requests || this.requests.pick.length < most) this.requests = this.newRequests(2 * most);
    call.spareOnRequest(this.requests.address, allocation.address, schedule.address, links.address);
  }

  private newRequests(most: number): K.Requests {
    const { arena, scene, trial } = this.replicate;
    const asked = trial.patterns.clusterSize - 1;
    return new K.Requests(arena, {
      scale: scene.scale,
      scratch: newGains(scene),
      asked,
      leastGain: Math.exp((-trial.patterns.rangeDb * Math.LN10) / 10),
      strongest: asked,
      strongestGains: asked,
      pick: most,
      station: most,
      priority: most,
      isGranted: most,
      last: scene.stations.count,
      previous: most,
    });
  }
}
