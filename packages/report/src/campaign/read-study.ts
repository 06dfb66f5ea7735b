import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import type { Results, Row } from "@chromacell/store";
import { InputError, printable } from "@chromacell/text";
import type { Series } from "../draw/series.ts";
import { spread } from "../numbers.ts";
import { type Axis, axisOf, representatives } from "./axis.ts";
import { choosePoints, type Where } from "./choose-points.ts";
import { schemeSeries } from "./scheme-series.ts";
import { isOneOf } from "./sql.ts";

export interface Choices {
  readonly where?: Where;
  readonly baseline?: string;
}

/** The campaign that was run last, as the figures need it. */
export interface Study {
  /** Its row of `campaigns`. */
  readonly campaign: Row;
  /** The chosen points, in the sweep's order. */
  readonly points: readonly Row[];
  /** What chose them, as SQL. */
  readonly conditions: readonly string[];
  /** Those with results that get figures of their own. The first is also mapped and tabled. */
  readonly closeUps: readonly Row[];
  /** The same among the long-run points. */
  readonly longRunCloseUps: readonly Row[];
  /** The parameters that vary, the best x axis first. */
  readonly axes: readonly Axis[];
  readonly series: readonly Series[];
  /** Absent where there is one scheme. */
  readonly baseline?: string;
  readonly unit: "bit/s/Hz" | "Mbit/s";
  /** Ends the names of the columns in that unit. */
  readonly suffix: "" | "_mbps";
  /** A query for these columns of a view, beside the swept parameters, on the chosen points. */
  select(view: string, columns: readonly string[], ...conditions: string[]): string;
  /** Runs each query once, however many figures share it. */
  query(sql: string): Promise<Row[]>;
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

/** With several axes, the far end of the first under the others' values; with one, both its ends. */
function closeUpsOf(points: readonly Row[], axes: readonly Axis[]): readonly Row[] {
  const done = points.filter(({ started, complete }) => started && complete);
  const candidates = done.length > 0 ? done : points.filter(({ started }) => started);
  const [main, ...others] = axes;
  if (!main?.joined) return representatives(candidates, axes, 4);
  const sorted = candidates.toSorted((a, b) => main.position(a) - main.position(b));
  if (others.length === 0) return spread(sorted, 2);
  const end = sorted.at(-1)?.[main.column];
  return representatives(
    sorted.filter((point) => point[main.column] === end),
    others,
    4,
  );
}

function once(results: Pick<Results, "query">): Study["query"] {
  const answers = new Map<string, Promise<Row[]>>();
  return (sql) => {
    const answer = answers.get(sql) ?? results.query(sql);
    answers.set(sql, answer);
    return answer;
  };
}

/** Undefined if the file has no campaign. */
export async function readStudy(results: Results, choices: Choices): Promise<Study | undefined> {
  const [campaign] = await results.query("FROM campaigns ORDER BY revision DESC LIMIT 1");
  if (!campaign) return undefined;
  const schemes = campaign.schemes as string[];
  // The names go into SQL and file names, so only known ones are taken from the file.
  const swept = (campaign.swept as string[]).filter((column) =>
    POINT_COLUMNS.some(({ name }) => name === column),
  );
  const all = await results.query(
    `SELECT *, point_id IN (SELECT point_id FROM summaries) AS started
     FROM progress JOIN current_points USING (point_id) ORDER BY position`,
  );
  const { points, conditions } = choosePoints(all, choices.where ?? {}, swept);
  const axes = swept
    .map((column) => axisOf(column, points))
    .filter(({ values }) => values.length > 1)
    .sort((a, b) => Number(b.joined) - Number(a.joined) || b.values.length - a.values.length);
  const inMbps = points.every((point) => point.bandwidth_mhz !== null);
  return {
    campaign,
    points,
    conditions,
    closeUps: closeUpsOf(points, axes),
    longRunCloseUps: closeUpsOf(
      points.filter(({ slots }) => slots !== null),
      axes,
    ),
    axes,
    series: schemeSeries(schemes),
    baseline: baselineOf(schemes, choices.baseline),
    ...(inMbps ? { unit: "Mbit/s", suffix: "_mbps" } : { unit: "bit/s/Hz", suffix: "" }),
    select: (view, columns, ...more) =>
      [
        `SELECT ${[...swept, "scheme", ...columns, "replicates", "point_id"].join(", ")}`,
        `FROM ${view} JOIN current_points USING (point_id)`,
        `WHERE ${[isOneOf("scheme", schemes), ...conditions, ...more].join("\n  AND ")}`,
        "ORDER BY ALL",
      ].join("\n"),
    query: once(results),
  };
}

/** What sets a point apart from the others. */
export const phrasesOf = (axes: readonly Axis[], point: Row): string[] =>
  axes.map((axis) => `${axis.name} = ${axis.value(point)}`);

/** The same for a sentence: " at N = 3, K = 1", or nothing where there is one point. */
export const atPoint = ({ axes }: Study, point: Row): string =>
  axes.length === 0 ? "" : ` at ${phrasesOf(axes, point).join(", ")}`;
