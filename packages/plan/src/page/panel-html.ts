import { escapeHtml } from "@chromacell/text";
import { shareText } from "../share-text.ts";
import type { PlanSummary } from "../types.ts";
import { type Paint, patternPaint, sharePaint } from "./palette.ts";

const whole = (number: number): string => number.toLocaleString("en-US");
const painted = ({ fill, ink }: Paint): string => `style="background:${fill};color:${ink}"`;

function figures({ stations, patterns, scheme, pairedArea }: PlanSummary): string {
  const items = [
    [whole(stations), "stations"],
    [whole(patterns), patterns === 1 ? "pattern" : "patterns"],
    [shareText(pairedArea), scheme === "balanced" ? "of area paired" : "of area served"],
  ];
  return `<p class="figures">${items.map(([value, label]) => `<span><b>${escapeHtml(value)}</b> ${label}</span>`).join(" ")}</p>`;
}

function patternButtons({ patterns, scheme }: PlanSummary): string {
  const buttons = Array.from({ length: patterns }, (_, pattern) => {
    const paint = scheme === "coloring" ? painted(patternPaint(pattern)) : "";
    return `<button data-pattern="${pattern}" aria-pressed="false" aria-label="Pattern ${pattern}" ${paint}>${pattern}</button>`;
  });
  return `<div id="patterns"><button data-pattern="-1" aria-pressed="true">All</button>${buttons.join("")}</div>`;
}

function legend({ scheme, patterns, regions, unpairedRegions }: PlanSummary): string {
  const hatched = (meaning: string): string =>
    `<p class="key"><i></i><span>${meaning}: ${whole(unpairedRegions)} of ${whole(regions)} regions</span></p>`;
  if (scheme === "coloring") return hatched("In no pattern, so not served");
  // The least count of patterns at each step of colour.
  const counts = Array.from({ length: patterns }, (_, index) => index + 1).filter(
    (count) => count === 1 || sharePaint(count / patterns) !== sharePaint((count - 1) / patterns),
  );
  const steps = counts.map((count, step) => {
    const isRange = (counts[step + 1] ?? patterns + 1) > count + 1;
    return `<span ${painted(sharePaint(count / patterns))}>${count}${isRange ? "+" : ""}</span>`;
  });
  return `<h2>How many of the ${patterns} patterns a pair gets</h2><div class="ramp">${steps.join("")}</div>${hatched("Never paired, but served")}`;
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

/** A flag is kept on one line. */
function paragraph(text: string): string {
  return `<p>${escapeHtml(text).replace(/(?<= )--[a-z-]+/g, "<code>$&</code>")}</p>`;
}

function remarks(title: string, items: readonly string[], attributes = ""): string {
  if (items.length === 0) return "";
  return `<details ${attributes}><summary>${title}</summary>${items.map((item) => paragraph(item)).join("")}</details>`;
}

/** The heading, and the controls and figures beside the map. */
export function panelHtml(title: string, summary: PlanSummary): string {
  const { warnings, notes, scheme } = summary;
  return `<header><p class="kicker">Chromacell plan · ${scheme}</p><h1>${escapeHtml(title)}</h1>${figures(summary)}</header>
<aside>
<h2>Show a pattern</h2>${patternButtons(summary)}${legend(summary)}
<p class="hint">A region is the land whose two nearest stations are one pair. Point at a station, or tap it, for its timetable.</p>
<form id="search"><input type="search" aria-label="Find a station" placeholder="Find a station by id or name"><output></output></form>
${remarks(warnings.length === 1 ? "1 warning" : `${warnings.length} warnings`, warnings, 'open class="warnings"')}
${choices(summary)}
${remarks("How the file was read", notes)}
</aside>`;
}
