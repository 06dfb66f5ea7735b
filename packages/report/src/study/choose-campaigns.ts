import type { Results, Row } from "@chromacell/store";
import { InputError, printable } from "@chromacell/text";

export type Queries = Pick<Results, "query">;

export interface CampaignChoice {
  readonly campaign?: string | number;
  readonly allCampaigns?: boolean;
}

/** A revision is left out if a later one of the same name has all its points and schemes. */
const SUPERSEDED = `
  SELECT old.revision FROM campaigns old JOIN campaigns new
    ON new.campaign = old.campaign AND new.revision > old.revision AND list_has_all(new.schemes, old.schemes)
  JOIN campaign_points a ON a.revision = old.revision
  LEFT JOIN campaign_points b ON b.revision = new.revision AND b.point_id = a.point_id
  GROUP BY old.revision, new.revision HAVING count(b.point_id) = count(*)`;

const CAMPAIGNS = `
  FROM campaigns LEFT JOIN (
    SELECT revision, count(*) AS points, count(superseded_by) AS superseded
    FROM campaign_points JOIN all_points USING (point_id) GROUP BY revision) USING (revision)
  ORDER BY revision DESC`;

/**
 * The rows of `campaigns` to show, the latest first. Each also has `is_last`, its count of `superseded` points,
 * `has_namesake` where another of those
 * worth showing has its name, and `others`, the number of further campaigns that the file could show.
 */
export async function chooseCampaigns(results: Queries, choice: CampaignChoice): Promise<Row[]> {
  const { campaign: asked, allCampaigns } = choice;
  if (asked !== undefined && allCampaigns)
    throw new InputError("--campaign shows one campaign and --all-campaigns every one. Give one of the two.");
  const all = await results.query(CAMPAIGNS);
  const stored = all.filter(({ points, superseded }) => !points || superseded !== points);
  const gone = stored.length > 1 ? (await results.query(SUPERSEDED)).map(({ revision }) => revision) : [];
  const distinct = stored.filter(({ revision }) => !gone.includes(revision));
  const chosen = allCampaigns
    ? distinct
    : asked === undefined
      ? stored.slice(0, 1)
      : [named([...stored, ...all], asked)];
  return chosen.map((row) => ({
    ...row,
    is_last: row === all[0],
    has_namesake: distinct.some((other) => other !== row && other.campaign === row.campaign),
    others: distinct.filter((other) => !chosen.includes(other)).length,
  }));
}

function named(stored: readonly Row[], asked: string | number): Row {
  const found =
    stored.find(({ campaign }) => campaign === asked) ??
    stored.find(({ revision }) => String(revision) === String(asked));
  if (found?.points && found.superseded === found.points)
    throw new InputError(
      printable(
        `Later runs have superseded every point of the campaign "${asked}". Leave out --campaign, or see the view all_points.`,
      ),
    );
  if (found) return found;
  const known = [...new Set(stored)]
    .slice(0, 20)
    .map(({ campaign, revision }) => `${campaign} (revision ${revision})`);
  const mend = known.length > 0 ? `Give a name or a revision from: ${known.join(", ")}.` : "It has none.";
  throw new InputError(printable(`The file has no campaign "${asked}". ${mend}`));
}
