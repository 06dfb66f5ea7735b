import type { Results } from "@chromacell/store";
import { mapFigures } from "../maps/map-figures.ts";
import { count, spread } from "../numbers.ts";
import type { Figure, Recipe, Report, Section } from "../types.ts";
import { coverageFigures, userThroughputFigure } from "./distribution-figures.ts";
import { gainMetric, type Metric, outageMetric, rateMetric, THROUGHPUTS } from "./metrics.ts";
import { pointTable } from "./point-table.ts";
import { readNotes } from "./read-notes.ts";
import { atPoint, type Study } from "./read-study.ts";
import { stateFinding } from "./state-finding.ts";
import { sweepFigure } from "./sweep-figure.ts";

async function sectionsOf(results: Results, study: Study): Promise<Section[]> {
  const { axes, baseline, closeUps, longRunCloseUps } = study;
  const over = async (metrics: readonly Metric[], axis = axes.at(0)): Promise<Figure[]> => {
    const figures: Figure[] = [];
    for (const metric of metrics) figures.push(await sweepFigure(study, metric, axis));
    return figures;
  };
  const throughputs = THROUGHPUTS.map((name) => rateMetric(study, name));
  const sections: Section[] = [
    { title: "Throughput", figures: await over(throughputs), table: await pointTable(study, "throughput") },
    {
      title: "Gains",
      figures: await over(baseline ? THROUGHPUTS.map((name) => gainMetric(study, name, baseline)) : []),
    },
    {
      title: "Coverage",
      figures: [...(await coverageFigures(study)), ...(await over([outageMetric(study)]))],
    },
  ];
  const longRun = { ...study, closeUps: longRunCloseUps };
  if (longRunCloseUps.length > 0)
    sections.push({
      title: "The long run",
      figures: [
        await userThroughputFigure(longRun),
        ...(await over([rateMetric(study, "mean"), rateMetric(study, "p5")])),
      ],
      table: await pointTable(longRun, "user_throughput"),
    });
  const others: Figure[] = [];
  const started = study.points.filter(({ started }) => started);
  // An unfinished run may have reached only one value of a parameter.
  for (const axis of axes.slice(1))
    if (new Set(started.map(axis.position)).size > 1) others.push(...(await over(throughputs, axis)));
  return [
    ...sections,
    { title: "Other parameters", figures: others },
    { title: "Maps", figures: await mapFigures(results, closeUps[0], atPoint(study, closeUps[0])) },
  ];
}

function unfinishedOf({ points }: Study): string | undefined {
  if (points.every(({ complete }) => complete)) return undefined;
  const total = (column: string): string =>
    count(points.reduce((sum, point) => sum + Number(point[column]), 0));
  return `Unfinished: ${total("done")} of ${total("planned")} replicates are done.`;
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

export async function campaignReport(results: Results, study: Study): Promise<Report> {
  return {
    name: String(study.campaign.campaign),
    finding: await stateFinding(study),
    unfinished: unfinishedOf(study),
    notes: await readNotes(results, study),
    sections: study.closeUps.length > 0 ? await sectionsOf(results, study) : [],
    recipes: [recipeOf(study)],
  };
}
