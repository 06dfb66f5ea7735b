import type { Results, Row } from "@chromacell/store";
import { count, InputError, plural } from "@chromacell/text";
import { assumptionsOf } from "../finding/assumptions.ts";
import { readDetails } from "../finding/details.ts";
import { readHeadline, unlessSaid } from "../finding/headline.ts";
import { readLeftOut } from "../finding/left-out.ts";
import { readCautions } from "../finding/read-cautions.ts";
import { tellingPoints } from "../finding/telling-points.ts";
import { extent, spread } from "../numbers.ts";
import { choosePoints, type Where } from "../study/choose-points.ts";
import { hasOnePlan } from "../study/interval-note.ts";
import { gainMetric, type Metric, outageMetric, rateMetric, THROUGHPUTS } from "../study/metrics.ts";
import type { Study } from "../study/read-study.ts";
import { hasTraffic } from "../study/traffic.ts";
import type { Figure, Recipe, Report, Section } from "../types.ts";
import { readCloseUps } from "./close-ups.ts";
import { sweepFigure } from "./sweep-figure.ts";
import { trafficFigures } from "./traffic-figures.ts";

/** Throughput per station tells something new only where the points differ in their number of stations. */
async function perStationMetrics(study: Study): Promise<Metric[]> {
  if (study.axes.length === 0) return [];
  const rows = await study.query(
    study.select(
      "throughput",
      ["sum_throughput / sum_throughput_per_station AS stations"],
      "sum_throughput_per_station > 0",
    ),
  );
  const [least, most] = extent(rows.map(({ stations }) => Number(stations)));
  return most > 1.1 * least ? [rateMetric(study, "sum_throughput_per_station")] : [];
}

/** The geometric mean is drawn unless it is 0 throughout. */
async function longRunMetrics(study: Study): Promise<Metric[]> {
  const geometric = rateMetric(study, "geometric_mean");
  const hasAny = (await study.query(geometric.sql)).some((row) => Number(row[geometric.column]) > 0);
  const names = ["p5", ...(hasAny ? (["geometric_mean"] as const) : [])] as const;
  const { baseline } = study;
  return [
    ...(baseline ? names.map((name) => gainMetric(study, name, baseline)) : []),
    ...(["mean", ...names] as const).map((name) => rateMetric(study, name)),
  ];
}

async function sectionsOf(
  study: Study,
  started: readonly Row[],
  leftOut: string | undefined,
): Promise<Section[]> {
  const { axes, baseline } = study;
  const traffic = { title: "Traffic", figures: await trafficFigures(study) };
  // Stations send what they are offered, so under traffic their throughput tells nothing.
  if (study.points.every(hasTraffic)) return [traffic];
  const over = async (metrics: readonly Metric[], axis = axes.at(0)): Promise<Figure[]> => {
    const figures: Figure[] = [];
    for (const metric of metrics) figures.push(await sweepFigure(study, metric, axis, leftOut));
    return figures;
  };
  const throughputs = THROUGHPUTS.map((name) => rateMetric(study, name));
  const gains = baseline ? THROUGHPUTS.map((name) => gainMetric(study, name, baseline)) : [];
  const hasLongRun = started.some(({ slots }) => slots !== null);
  const others: Figure[] = [];
  // An unfinished run may have reached only one value of a parameter.
  for (const axis of axes.slice(1))
    if (new Set(started.map(axis.position)).size > 1) others.push(...(await over(throughputs, axis)));
  return [
    traffic,
    { title: "Gains", figures: await over(gains) },
    {
      title: "Throughput and outage",
      figures: await over([...throughputs, ...(await perStationMetrics(study)), outageMetric(study)]),
    },
    {
      title: "The long run",
      figures: await over(hasLongRun ? await longRunMetrics(study) : []),
    },
    { title: "Other parameters", figures: others },
  ];
}

function unfinishedOf({ points }: Study): string | undefined {
  if (points.every(({ complete }) => complete)) return undefined;
  const total = (column: string): string =>
    count(points.reduce((sum, point) => sum + Number(point[column]), 0));
  return `Unfinished: ${total("done")} of ${total("planned")} replicates are done.`;
}

/** Notes on what the intervals do not cover, and on the points and campaigns that the page does not show. */
function scopeNotes({ campaign, points, pointCount, conditions }: Study): string[] {
  const notes = [
    points.some(hasOnePlan) &&
      "Every interval is for this one plan: all replicates share one colouring of the sites, and another may do better or worse. Set patterns.redraw to true to colour each replicate anew.",
    points.length < pointCount &&
      `This shows ${count(points.length)} of the campaign's ${count(pointCount)} points: those with ${conditions.join(" and ")}.`,
    Number(campaign.superseded) > 0 &&
      `This leaves out ${plural(Number(campaign.superseded), "point")} that later runs have superseded.`,
    Number(campaign.others) > 0 &&
      `The file holds ${plural(Number(campaign.others), "other campaign")}, which chromacell report shows with --all-campaigns.`,
  ];
  return notes.filter((note) => note !== false);
}

function recipeOf({ campaign, points }: Study): Recipe {
  const distinct = (column: string): string => {
    const values = [...new Set(points.map((point) => String(point[column])))];
    return values.length > 8 ? spread(values, 2).join(", …, ") : values.join(", ");
  };
  const notes = campaign.notes as string[];
  return {
    facts: [
      ["Campaign", String(campaign.campaign)],
      ["Seed", distinct("seed")],
      ["Chromacell", `${campaign.chromacell_version}, model version ${distinct("model_version")}`],
      ...(notes.length > 0 ? [["Input", notes.join("\n")] as const] : []),
    ],
    instruction: "Save this as campaign.yaml, beside any files that it names, and give it to chromacell run.",
    code: String(campaign.source),
  };
}

/** The most telling of the points that have the values asked for. */
function chosenPoint(study: Study, telling: readonly Row[], asked: Where): Row | undefined {
  const matching = new Set(choosePoints(study.points, asked, study.parameters, "--point").points);
  const chosen = telling.find((point) => matching.has(point));
  if (!chosen && telling.length > 0)
    throw new InputError("The point that --point names has no results yet. Name another, or finish the run.");
  return chosen;
}

export async function campaignReport(results: Results, study: Study, point: Where = {}): Promise<Report> {
  const { campaign } = study;
  const headline = await readHeadline(study);
  const started = tellingPoints(study, headline);
  const chosen = chosenPoint(study, started, point);
  const leftOut = await readLeftOut(study);
  const cautions = (await readCautions(study)).filter(({ isMinor }) => !isMinor);
  return {
    name: `${campaign.campaign}${campaign.has_namesake ? ` (revision ${campaign.revision})` : ""}`,
    prefix: "",
    headline: headline.sentence,
    leftOut: unlessSaid(headline, leftOut),
    assumptions: headline.claim && assumptionsOf(study.points, study.schemes),
    details: chosen ? await readDetails(study, headline, chosen) : [],
    unfinished: unfinishedOf(study),
    notes: [...cautions.map(({ message }) => message), ...scopeNotes(study)],
    sections: chosen ? await sectionsOf(study, started, leftOut) : [],
    closeUps: chosen && (await readCloseUps(results, study, started, chosen)),
    recipe: recipeOf(study),
  };
}
