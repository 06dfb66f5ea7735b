import { count, escapeHtml } from "@chromacell/text";
import { cautionOf } from "../gains/wording.ts";
import { shareText } from "../share-text.ts";
import type { PlanSummary, SitePlan } from "../types.ts";
import { gainsHtml, headline, paragraph } from "./gains-html.ts";
import { type Paint, patternPaint } from "./palette.ts";
import { tuningHtml } from "./tuning-html.ts";

const painted = ({ fill, ink }: Paint): string => `style="background:${fill};color:${ink}"`;

function figures(sitePlan: SitePlan): string {
  const { stations, patterns } = sitePlan.summary;
  const items = [
    [count(stations), "stations"],
    [count(patterns), patterns === 1 ? "pattern" : "patterns"],
    headline(sitePlan),
  ];
  return `<p class="figures">${items.map(([value, label]) => `<span><b>${escapeHtml(value)}</b> ${label}</span>`).join(" ")}</p>`;
}

function serverLegend({ summary: { scheme }, bestServers }: SitePlan): string {
  const land = bestServers
    ? "Under Cells, the land has the tint of its strongest station, outdoors and without shadowing."
    : "The land is not tinted, because the gains are known only at the table's points.";
  const lines =
    scheme === "coloring" ? "in their pattern's colour" : "and is thicker where they share more patterns";
  return `<p class="hint">A wedge is a sector, and a disc an omnidirectional station. ${land} A line joins partners, ${lines}. Select a station for its timetable.</p>`;
}

function patternButtons({ patterns, scheme }: PlanSummary): string {
  const buttons = Array.from({ length: patterns }, (_, pattern) => {
    const paint = scheme === "coloring" ? painted(patternPaint(pattern)) : "";
    return `<button data-pattern="${pattern}" aria-pressed="false" aria-label="Pattern ${pattern}" ${paint}>${pattern}</button>`;
  });
  return `<div id="patterns"><button data-pattern="-1" aria-pressed="true">All</button>${buttons.join("")}</div>`;
}

function regionLegend({ regions, unpairedRegions }: PlanSummary): string {
  return `<p class="key"><i></i><span>In no pattern, so not served: ${count(unpairedRegions)} of ${count(regions)} regions</span></p>`;
}

function choices({ choices, maxDegree }: PlanSummary): string {
  if (choices.length === 0) return "";
  const rows = choices.map(
    (choice) =>
      `<tr${choice.maxDegree === maxDegree ? ' aria-current="true"' : ""}><td>${choice.maxDegree}<td>${choice.patterns}` +
      `<td>${escapeHtml(shareText(choice.servedArea))}<td>${escapeHtml(shareText(choice.idleShare))}`,
  );
  return `<details open><summary>Other limits on partners</summary>
<table><tr><th>Max degree<th>Patterns<th>Served<th>Idle slots${rows.join("")}</table></details>`;
}

function remarks(title: string, items: readonly string[], attributes = ""): string {
  if (items.length === 0) return "";
  return `<details ${attributes}><summary>${title}</summary>${items.map((item) => paragraph(item)).join("")}</details>`;
}

/** The heading, and the controls and figures beside the map. */
export function panelHtml(title: string, sitePlan: SitePlan): string {
  const { summary, regions } = sitePlan;
  const { warnings, notes, scheme, gains } = summary;
  const hint =
    '<p class="hint">A region is the land whose two nearest stations are one pair, and a line joins partners. Select a station for its timetable.</p>';
  const caution = `<div class="hint">${paragraph(cautionOf(sitePlan))}</div>`;
  return `<aside>
<header><p class="kicker">Chromacell plan · ${scheme}</p><h1>${escapeHtml(title)}</h1>${figures(sitePlan)}</header>
<h2>Show a pattern</h2>${patternButtons(summary)}${regions ? regionLegend(summary) + hint : serverLegend(sitePlan)}
${gains ? gainsHtml(gains, scheme) : caution}
${remarks(warnings.length === 1 ? "1 warning" : `${warnings.length} warnings`, warnings, 'open class="warnings"')}
${summary.tuning ? tuningHtml(summary.tuning) : ""}${choices(summary)}
${remarks("How the file was read", notes)}
</aside>`;
}
