import { jsonRows } from "../sql-text.ts";
import type { Stop } from "../types.ts";
import { spansBelow } from "./spans.ts";
import { type StoredCampaign, storedPoint } from "./stored-campaign.ts";
import type { WriterThread } from "./writer-thread.ts";

/** Records where points reached their precision. What was in flight beyond that depends on timing, so it goes. */
export async function stop(
  writer: WriterThread,
  stored: StoredCampaign,
  stops: readonly Stop[],
): Promise<void> {
  if (stops.length === 0) return;
  const surplus = stops.flatMap(({ pointId, replicates }) => {
    const held = storedPoint(stored, pointId);

    return [...held.spans]
      .map(([scheme, spans], i) => {
        const start = Math.max(replicates, held.inherited?.[i] ?? 0);
        return { held, scheme, start, beyond: spans.filter(({ to }) => to > start) };
      })
      .filter(({ beyond }) => beyond.length > 0);
  });
  const withRows = surplus.some(({ beyond }) => beyond.some(({ rowDrops }) => rowDrops > 0));
  const discarded = surplus.map(({ held, scheme, start }) => ({ point_id: held.point.id, scheme, start }));
  // The stop is recorded last. A run that is killed before that comes to the same verdict again.
  await writer.call("discard", discarded, withRows ? "all" : "summaries");
  await writer.transaction(() =>
    writer.run(
      `UPDATE campaign_points SET stopped_at = s.replicates
       FROM ${jsonRows("$1", { pointId: "VARCHAR", replicates: "INTEGER" })} s
       WHERE revision = $2 AND point_id = s.pointId`,
      [JSON.stringify(stops), stored.revision],
    ),
  );
  for (const { held, scheme, start } of surplus)
    held.spans.set(scheme, spansBelow(held.spans.get(scheme) ?? [], start));
  for (const { pointId, replicates } of stops) storedPoint(stored, pointId).stoppedAt = replicates;
}
