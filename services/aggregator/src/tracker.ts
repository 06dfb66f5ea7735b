import type { Campaign, Point } from "@chromacell/campaign";
import type { Ledger } from "@chromacell/store";
import { gapsOf, wantedReplicates } from "./gaps.ts";

/** Counts the drops that a campaign plans and those that the ledger still lacks. It is updated a point at a time. */
export class Tracker {
  planned = 0;
  left = 0;
  donePoints = 0;
  private readonly counted = new Map<Point, { readonly planned: number; readonly left: number }>();

  constructor(
    private readonly campaign: Campaign,
    private readonly ledger: Ledger,
  ) {
    for (const point of campaign.points) this.recount(point);
  }

  recount(point: Point): void {
    const { campaign, ledger } = this;
    const gaps = campaign.schemes.flatMap(({ scheme }) => gapsOf(campaign, ledger, point, scheme.name));
    const lacking = gaps.reduce((sum, { from, to }) => sum + to - from, 0) / campaign.schemes.length;
    const planned = wantedReplicates(campaign, ledger, point) * point.setup.drops;
    const left = Math.ceil(lacking * point.setup.drops);
    const before = this.counted.get(point);
    this.counted.set(point, { planned, left });
    this.planned += planned - (before?.planned ?? 0);
    this.left += left - (before?.left ?? 0);
    this.donePoints += Number(left === 0) - Number(before?.left === 0);
  }

  isDone(point: Point): boolean {
    return this.counted.get(point)?.left === 0;
  }
}
