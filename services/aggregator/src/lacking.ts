import type { Campaign, Point } from "@chromacell/campaign";
import type { Order } from "@chromacell/protocol";
import type { Ledger } from "@chromacell/store";

/** Replicates that lack their summary, or their rows from the drop `rowsFrom` on. */
export interface Gap {
  readonly from: number;
  readonly to: number;
  readonly rowsFrom: number;
}

/** Replicates that all lack the same of schemes that can run together. */
export type Segment = Pick<Order, "from" | "to" | "schemes" | "module">;

/** How many replicates a point is to have. */
export function plannedReplicates(campaign: Campaign, ledger: Ledger, point: Point): number {
  return ledger.stoppedAt(point.id) ?? campaign.replicates;
}

export function gapsOf(campaign: Campaign, ledger: Ledger, point: Point, scheme: string): Gap[] {
  const planned = plannedReplicates(campaign, ledger, point);
  const { drops } = point.setup;
  const gaps: Gap[] = [];
  let next = 0;
  for (const { from, to, rowDrops } of ledger.spans(point.id, scheme)) {
    // Replicate r is to keep rows of min(drops, campaign.rowDrops - r * drops) drops.
    const shortUpTo = rowDrops < drops ? Math.ceil((campaign.rowDrops - rowDrops) / drops) : 0;
    gaps.push(
      { from: next, to: from, rowsFrom: 0 },
      { from, to: Math.min(to, shortUpTo), rowsFrom: rowDrops },
    );
    next = to;
  }
  gaps.push({ from: next, to: planned, rowsFrom: 0 });
  return gaps.map((gap) => ({ ...gap, to: Math.min(gap.to, planned) })).filter(({ from, to }) => from < to);
}

/** All that a point lacks. The built-in schemes run together, and each user's module alone. */
export function segmentsOf(campaign: Campaign, ledger: Ledger, point: Point): Segment[] {
  const all = campaign.schemes.map(({ scheme: { name }, module }) => ({
    name,
    module: module?.hash,
    gaps: gapsOf(campaign, ledger, point, name),
  }));
  return [...new Set(all.map(({ module }) => module))].flatMap((module) => {
    const together = all.filter((scheme) => scheme.module === module);
    const ends = together.flatMap(({ gaps }) => gaps.flatMap(({ from, to }) => [from, to]));
    const cuts = [...new Set(ends)].sort((a, b) => a - b);
    return cuts.slice(0, -1).flatMap((from, i) => {
      const schemes = together.flatMap(({ name, gaps }) =>
        gaps.filter((gap) => gap.from <= from && from < gap.to).map(({ rowsFrom }) => ({ name, rowsFrom })),
      );
      return schemes.length > 0 ? [{ from, to: cuts[i + 1], schemes, module }] : [];
    });
  });
}
