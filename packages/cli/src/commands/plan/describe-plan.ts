import {
  cautionOf,
  gainHeader,
  gainRows,
  loadText,
  type PlanSummary,
  type SitePlan,
  shareText,
} from "@chromacell/plan";
import { count, formatTable, plural } from "@chromacell/text";

function geometryFinding(summary: PlanSummary): string {
  const { stations, regions, unpairedRegions, patterns, pairedArea } = summary;
  const area = (summary.area / 1e6).toLocaleString("en-US", { maximumSignificantDigits: 3 });
  const network = `${count(stations)} stations share ${plural(regions, "region")} over ${area} km².`;
  return `${network}\nL = ${patterns}. Served area: ${shareText(pairedArea)}. Regions not served: ${count(unpairedRegions)}.`;
}

function surveyFinding(summary: PlanSummary): string {
  const { stations, regions, patterns, clusterSize, servedArea, pairedArea, idleShare, from } = summary;
  const clusters = ["with no cluster", "of pairs"][clusterSize - 1] ?? `of clusters of up to ${clusterSize}`;
  const network = `${count(stations)} stations have ${plural(regions, "pair")} of neighbours. The timetable has ${plural(patterns, "pattern")} ${clusters}.`;
  const isOfTable = from === "neighbors" && !(summary.scheme === "coloring" && clusterSize > 2);
  const whole = isOfTable ? "the table's weight" : "the surveyed users";
  if (summary.scheme === "coloring")
    return `${network}\nIt serves ${shareText(servedArea)} of ${whole}, and stations are idle in ${shareText(idleShare)} of their slots.`;
  return (
    `${network}\nEvery station serves its whole cell, alone in ${shareText(idleShare)} of its slots. ` +
    `The pairs that share a pattern have ${shareText(pairedArea)} of ${whole}.`
  );
}

/** A table whose last column, which has no heading, points at the row of the plan. */
function markedTable(header: readonly string[], rows: readonly string[][], own: string): string {
  const marked = rows.map((row) => [...row, row[0] === own ? "<- this plan" : ""]);
  return formatTable([...header, ""], marked).replace(/^([- ]+-) +-+$/m, "$1");
}

function choiceTable({ choices, maxDegree }: PlanSummary): string[] {
  const rows = choices.map((choice) => [
    String(choice.maxDegree),
    String(choice.patterns),
    shareText(choice.servedArea).padStart(11),
    shareText(choice.idleShare).padStart(10),
  ]);
  return rows.length > 0
    ? [markedTable(["--max-degree", "L", "served area", "idle slots"], rows, String(maxDegree))]
    : [];
}

/** What a plan is, in paragraphs. */
export function describePlan({ summary }: SitePlan): string[] {
  return [
    summary.notes.join("\n"),
    summary.from === "geometry" ? geometryFinding(summary) : surveyFinding(summary),
    ...choiceTable(summary),
  ];
}

/** What a plan gains, in paragraphs. */
export function describeGains(sitePlan: SitePlan): string[] {
  const { gains, scheme } = sitePlan.summary;
  if (!gains) return [cautionOf(sitePlan)];
  const tables = [...gains.loads, gains.ideal].map(
    (load) =>
      `${loadText(load)}\n${markedTable(["gain over no coordination", ...gainHeader(load)], gainRows(load), scheme)}`,
  );
  return [
    gains.method,
    ...tables,
    gains.assumptions,
    Object.values(gains.backhaul).join("\n"),
    gains.verdict,
  ];
}
