import { jsonRows } from "../sql-text.ts";
import type { Stop } from "../types.ts";
import { discard } from "./discard.ts";
import { type Holdings, heldPoint, readPlanKeys } from "./holdings.ts";
import { spansBelow } from "./spans.ts";
import type { WriterThread } from "./writer-thread.ts";

/** Records where points reached their precision. What was in flight beyond that depends on timing, so it goes. */
export async function stop(writer: WriterThread, holdings: Holdings, stops: readonly Stop[]): Promise<void> {
  if (stops.length === 0) return;
  const surplus = stops.flatMap(({ pointId, replicates }) => {
    const held = heldPoint(holdings, pointId);

    return [...held.spans]
      .map(([scheme, spans], i) => {
        const start = Math.max(replicates, held.inherited?.[i] ?? 0);
        return { held, scheme, start, beyond: spans.filter(({ to }) => to > start) };
      })
      .filter(({ beyond }) => beyond.length > 0);
  });
  const withRows = surplus.some(({ beyond }) => beyond.some(({ rowDrops }) => rowDrops > 0));
  holdings.plans = await writer.transaction(async () => {
    await writer.run(
      `UPDATE campaign_points SET stopped_at = s.replicates
       FROM ${jsonRows("$1", { pointId: "VARCHAR", replicates: "INTEGER" })} s
       WHERE revision = $2 AND point_id = s.pointId`,
      [JSON.stringify(stops), holdings.revision],
    );
    const discarded = surplus.map(({ held, scheme, start }) => ({ point_id: held.point.id, scheme, start }));
    await discard(writer, discarded, withRows);
    return withRows ? readPlanKeys(writer) : holdings.plans;
  });
  for (const { held, scheme, start } of surplus)
    held.spans.set(scheme, spansBelow(held.spans.get(scheme) ?? [], start));
  for (const { pointId, replicates } of stops) heldPoint(holdings, pointId).stoppedAt = replicates;
}
