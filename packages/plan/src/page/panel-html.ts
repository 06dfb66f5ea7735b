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
  if (scheme === "coloring") return hatched("Cut, so not served");
  const steps = [1, 2, 3, 4, 5, 6, 7, 8].map(
    (step) =>
      `<span ${painted(sharePaint(step / 16))}>${Math.round((100 * step) / 16)}${step === 8 ? "+" : ""}</span>`,
  );
  return `<h2>A pair's share of the frame, %</h2><div class="ramp">${steps.join("")}</div>
<p class="hint">A region's number counts its patterns, out of ${patterns}.</p>${hatched("Never paired, but served")}`;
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
  return `<details ${attributes}><summary>${title}</summary>${items.map((item) => `<p>${escapeHtml(item)}</p>`).join("")}</details>`;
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
