import type { Campaign, Point } from "@chromacell/campaign";
import { StoreError } from "../store-error.ts";
import type { Span } from "../types.ts";
import { pushSpan } from "./spans.ts";
import type { WriterThread } from "./writer-thread.ts";

export interface PointHoldings {
  readonly point: Point;
  /** By each of the campaign's schemes. */
  readonly spans: Map<string, readonly Span[]>;
  /** In the same order: replicates below these were in the file before the campaign. Null if none was. */
  readonly inherited: readonly number[] | null;
  stoppedAt?: number;
}

/** What the file holds of the registered campaign, mirrored in memory so that a commit need not ask. */
export interface Holdings {
  readonly revision: number;
  readonly points: ReadonlyMap<string, PointHoldings>;
  /** The ids of the stored plans, and "id/frame" for their frames. */
  plans: Set<string>;
}

export function heldPoint({ points }: Holdings, pointId: string): PointHoldings {
  const held = points.get(pointId);
  if (!held) throw new StoreError("bad-result", `The campaign has no point ${pointId}.`);
  return held;
}

// Nearly every group is one unbroken span, so only the broken ones are sorted.
const SPANS = `
  WITH groups AS (
    SELECT point_id, scheme, row_drops, min(replicate) AS low, max(replicate) + 1 AS high, count(*) = high - low AS whole
    FROM ledger SEMI JOIN current_points USING (point_id) GROUP BY point_id, scheme, row_drops),
  broken AS (
    SELECT *, replicate - row_number() OVER (PARTITION BY point_id, scheme, row_drops ORDER BY replicate) AS island
    FROM ledger SEMI JOIN (FROM groups WHERE NOT whole) USING (point_id, scheme, row_drops))
  SELECT point_id, scheme, low AS "from", high AS "to", row_drops AS rowDrops FROM groups WHERE whole
  UNION ALL
  SELECT point_id, scheme, min(replicate), max(replicate) + 1, row_drops FROM broken
  GROUP BY point_id, scheme, row_drops, island
  ORDER BY "from"`;

export async function readPlanKeys(writer: WriterThread): Promise<Set<string>> {
  const rows = await writer.query<{ key: string }>(
    "SELECT plan_id AS key FROM plans UNION ALL SELECT DISTINCT plan_id || '/' || frame FROM plan_frames",
  );
  return new Set(rows.map(({ key }) => key));
}

export async function readHoldings(
  writer: WriterThread,
  campaign: Campaign,
  revision: number,
): Promise<Holdings> {
  const marks = await writer.query<{ inherited: number[] | null; stopped_at: number | null }>(
    "SELECT inherited, stopped_at FROM campaign_points WHERE revision = $1 ORDER BY position",
    [revision],
  );
  const points = new Map(
    campaign.points.map((point, i) => {
      const spans = new Map(campaign.schemes.map(({ scheme }): [string, Span[]] => [scheme.name, []]));
      return [
        point.id,
        { point, spans, inherited: marks[i].inherited, stoppedAt: marks[i].stopped_at ?? undefined },
      ];
    }),
  );
  for (const { point_id, scheme, ...span } of await writer.query<Span & { point_id: string; scheme: string }>(
    SPANS,
  )) {
    const spans = points.get(point_id)?.spans.get(scheme);
    if (spans) pushSpan(spans, span);
  }
  return { revision, points, plans: await readPlanKeys(writer) };
}
