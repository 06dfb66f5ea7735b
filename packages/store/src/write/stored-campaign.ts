import type { Campaign, Point } from "@chromacell/campaign";
import { badResult } from "../store-error.ts";
import type { Span } from "../types.ts";
import type { Registration } from "./register.ts";
import { pushSpan, withSpan } from "./spans.ts";
import type { WriterThread } from "./writer-thread.ts";

export interface StoredPoint {
  readonly point: Point;
  /** By each of the campaign's schemes. */
  readonly spans: Map<string, readonly Span[]>;
  /** In the same order: replicates below these were stored before the campaign. Null if none was. */
  readonly inherited: readonly number[] | null;
  stoppedAt?: number;
}

/** What is stored of the registered campaign, mirrored in memory so that a commit need not ask. */
export interface StoredCampaign {
  readonly revision: number;
  readonly rowDrops: number;
  readonly points: ReadonlyMap<string, StoredPoint>;
}

export function storedPoint({ points }: StoredCampaign, pointId: string): StoredPoint {
  const stored = points.get(pointId);
  if (!stored) throw badResult(`the campaign has no point ${pointId}`);
  return stored;
}

// Nearly every group is one unbroken span, so only the broken ones are sorted.
const FILE_SPANS = `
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

// The spans that only add rows come last, and those with most rows last of all, so each replaces what it extends.
const FOLDER_SPANS = `
  SELECT point_id, scheme, from_replicate AS "from", to_replicate AS "to", row_drops AS rowDrops
  FROM batch_spans SEMI JOIN current_points USING (point_id) ORDER BY if(is_new, -1, row_drops), from_replicate`;

async function readSpans(writer: WriterThread, points: ReadonlyMap<string, StoredPoint>): Promise<void> {
  const rows = await writer.query<Span & { point_id: string; scheme: string }>(
    writer.file.folder ? FOLDER_SPANS : FILE_SPANS,
  );
  for (const { point_id, scheme, ...span } of rows) {
    const byScheme = points.get(point_id)?.spans;
    const spans = byScheme?.get(scheme) as Span[] | undefined;
    if (!byScheme || !spans) continue;
    if (span.from >= (spans.at(-1)?.to ?? 0)) pushSpan(spans, span);
    else byScheme.set(scheme, withSpan(spans, span));
  }
}

export async function readStoredCampaign(
  writer: WriterThread,
  campaign: Campaign,
  { revision, hasResults }: Registration,
): Promise<StoredCampaign> {
  const marked = await writer.query<{
    position: number;
    inherited: number[] | null;
    stopped_at: number | null;
  }>(
    `SELECT position, inherited, stopped_at FROM campaign_points
     WHERE revision = $1 AND (inherited IS NOT NULL OR stopped_at IS NOT NULL)`,
    [revision],
  );
  const marks = new Map(marked.map((mark) => [mark.position, mark]));
  const points = new Map(
    campaign.points.map((point, position): [string, StoredPoint] => {
      const spans = new Map(campaign.schemes.map(({ scheme }): [string, Span[]] => [scheme.name, []]));
      const { inherited = null, stopped_at } = marks.get(position) ?? {};
      return [point.id, { point, spans, inherited, stoppedAt: stopped_at ?? undefined }];
    }),
  );
  if (hasResults) await readSpans(writer, points);
  return { revision, rowDrops: campaign.rowDrops, points };
}
