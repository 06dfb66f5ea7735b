import type { JudgedFigures } from "../types.ts";
import { type StoredCampaign, storedPoint } from "./stored-campaign.ts";
import type { WriterThread } from "./writer-thread.ts";

/** Replicates asked for in one query, so that no answer is large. */
const PAGE = 250_000;

type Series = Map<string, Map<string, JudgedFigures>>;

/** By point and scheme, what `trials.precision` judges, for replicates 0, 1, ... up to the first that is missing. */
export async function judgedFigures(
  writer: WriterThread,
  stored: StoredCampaign,
  pointIds: readonly string[],
): Promise<Series> {
  const series: Series = new Map();
  let [page, size]: [string[], number] = [[], 0];
  for (const [i, pointId] of pointIds.entries()) {
    const own = new Map<string, JudgedFigures>();
    for (const [scheme, spans] of storedPoint(stored, pointId).spans) {
      const unbroken = spans.reduce((end, { from, to }) => (from === end ? to : end), 0);
      own.set(scheme, { sums: new Float64Array(unbroken), weights: new Float64Array(unbroken) });
      size += spans.at(-1)?.to ?? 0;
    }
    series.set(pointId, own);
    page.push(pointId);
    if (size < PAGE && i < pointIds.length - 1) continue;
    if (size > 0) await fill(writer, page, series);
    [page, size] = [[], 0];
  }
  return series;
}

async function fill(writer: WriterThread, page: string[], series: Series): Promise<void> {
  const rows = await writer.query<
    Record<"point_id" | "scheme", string> & Record<"replicates" | "sums" | "weights", number[]>
  >(
    `SELECT point_id, scheme, list(replicate) AS replicates, list(coalesce(file_mbps, edge_throughput)) AS sums,
       list(coalesce(files, 1)) AS weights
     FROM summaries LEFT JOIN traffic_summaries USING (point_id, scheme, replicate)
     WHERE point_id IN (SELECT unnest($1::JSON::VARCHAR[])) GROUP BY point_id, scheme`,
    [JSON.stringify(page)],
    { pointIds: page },
  );
  for (const { point_id, scheme, replicates, sums, weights } of rows) {
    const own = series.get(point_id)?.get(scheme);
    for (const [i, replicate] of replicates.entries())
      if (own && replicate < own.sums.length)
        [own.sums[replicate], own.weights[replicate]] = [sums[i], weights[i]];
  }
}
