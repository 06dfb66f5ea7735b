import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import type { Row } from "@chromacell/store";
import { InputError, printable } from "@chromacell/text";
import type { Series } from "../draw/series.ts";
import { axesOf, caseColumns } from "./axes.ts";
import type { Axis } from "./axis.ts";
import type { Queries } from "./choose-campaigns.ts";
import { choosePoints, type Where } from "./choose-points.ts";
import type { Labels } from "./labels.ts";
import { withOptionColumns, withSweptOptions } from "./option-columns.ts";
import { schemeSeries } from "./scheme-series.ts";
import { isOneOf, literal } from "./sql.ts";

export interface StudyOptions {
  readonly where?: Where;
  readonly baseline?: string;
  readonly labels: Labels;
  /** Of a campaign with more points than this, a random sample of so many is read. */
  readonly mostPoints?: number;
}

/** One campaign of a result file, as findings, tables and figures need it. */
export interface Study {
  /** Its row of `campaigns`. */
  readonly campaign: Row;
  /** The chosen points, in the sweep's order, as rows of `progress`. */
  readonly points: readonly Row[];
  /** How many points the whole campaign has, less those that are superseded. */
  readonly pointCount: number;
  /** What `--where` asked for, as SQL. */
  readonly conditions: readonly string[];
  /** A table of the ids of the campaign's points, as SQL. */
  readonly ownPoints: string;
  /** The parameters that vary, the best x axis first. */
  readonly axes: readonly Axis[];
  readonly schemes: readonly string[];
  readonly series: readonly Series[];
  /** Absent where there is one scheme. */
  readonly baseline?: string;
  readonly labels: Labels;
  readonly unit: "bit/s/Hz" | "Mbit/s";
  /** Ends the names of the columns in that unit. */
  readonly suffix: "" | "_mbps";
  /** The columns of `points` that vary. */
  readonly parameters: readonly string[];
  /** The same, as the items of a SELECT. */
  readonly selected: readonly string[];
  /** A query for these columns of a view, beside the parameters that vary, on the chosen points. */
  select(view: string, columns: readonly string[], ...conditions: string[]): string;
  /** Runs each query once, however many figures share it. With `points` and `replicates`, a result folder opens only their parts. */
  query(sql: string, points?: readonly Row[], replicates?: readonly number[]): Promise<Row[]>;
}

/** What planners compare with, or else the last scheme. */
function baselineOf(schemes: readonly string[], asked: string | undefined): string | undefined {
  if (asked !== undefined && !schemes.includes(asked))
    throw new InputError(
      printable(`--baseline "${asked}" is no scheme of the campaign. Choose from: ${schemes.join(", ")}.`),
    );
  if (schemes.length < 2) return undefined;
  return asked ?? schemes.find((name) => name === "uncoordinated") ?? schemes.at(-1);
}

function once(results: Queries): Study["query"] {
  const answers = new Map<string, Promise<Row[]>>();
  return (sql, points, replicates) => {
    const focus = points && { pointIds: points.map(({ point_id }) => String(point_id)), replicates };
    const answer = answers.get(sql) ?? results.query(sql, [], focus);
    answers.set(sql, answer);
    return answer;
  };
}

/** A point's id is a hash, so the lowest ids are a random sample, and one comparison selects them. */
async function sampleOf(
  results: Queries,
  ownPoints: string,
  most = Number.MAX_SAFE_INTEGER,
): Promise<{ pointCount: number; sample: string[] }> {
  const [{ total }] = await results.query(
    `SELECT count(*) AS total FROM ${ownPoints} SEMI JOIN points USING (point_id)`,
  );
  if (Number(total) <= most) return { pointCount: Number(total), sample: [] };
  const [last] = await results.query(`FROM ${ownPoints} ORDER BY point_id LIMIT 1 OFFSET ${most - 1}`);
  return { pointCount: Number(total), sample: [`point_id <= ${literal(last.point_id)}`] };
}

/** `campaign` is one of the rows that `chooseCampaigns` gives. */
export async function readStudy(results: Queries, campaign: Row, options: StudyOptions): Promise<Study> {
  const { labels } = options;
  const schemes = campaign.schemes as string[];
  // The names go into SQL and file names, so only known ones are taken from the file.
  const stored = (campaign.swept as string[]).filter((column) =>
    POINT_COLUMNS.some(({ name }) => name === column),
  );
  const ownPoints = campaign.is_last
    ? "current_points"
    : `(SELECT point_id, position FROM campaign_points WHERE revision = ${Number(campaign.revision)})`;
  const { pointCount, sample } = await sampleOf(results, ownPoints, options.mostPoints);
  const rows = await results.query(
    `FROM progress JOIN ${ownPoints} USING (point_id) WHERE ${sample[0] ?? "true"} ORDER BY position`,
  );
  const { points: all, options: given } = withOptionColumns(rows);
  const swept = withSweptOptions(stored, all, given);
  const choosable = [...new Set([...swept, ...given.keys()])];
  const { points, conditions } = choosePoints(all, options.where ?? {}, choosable, "--where", given);
  const parameters = [...swept, ...caseColumns(swept, points)];
  const selected = parameters.map((name) => (given.has(name) ? `${given.get(name)} AS ${name}` : name));
  const inMbps = points.every((point) => point.bandwidth_mhz !== null);
  return {
    campaign,
    points,
    pointCount,
    conditions,
    ownPoints,
    axes: axesOf(swept, points, labels),
    schemes,
    series: schemeSeries(schemes).map((series) => ({ ...series, label: labels.of(series.name) })),
    baseline: baselineOf(schemes, options.baseline),
    labels,
    ...(inMbps ? { unit: "Mbit/s", suffix: "_mbps" } : { unit: "bit/s/Hz", suffix: "" }),
    parameters,
    selected,
    select: (view, columns, ...more) =>
      [
        `SELECT ${[...selected, "scheme", ...columns, "replicates", "point_id"].join(", ")}`,
        `FROM ${view} JOIN ${ownPoints} USING (point_id)`,
        `WHERE ${[isOneOf("scheme", schemes), ...sample, ...conditions, ...more].join("\n  AND ")}`,
        "ORDER BY ALL",
      ].join("\n"),
    query: once(results),
  };
}
