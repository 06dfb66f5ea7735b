import { escapeHtml } from "@chromacell/text";
import type { LoadGains, PlanGains } from "../gains/types.ts";
import { gainHeader, gainRows, gainText, loadText } from "../gains/wording.ts";
import { shareText } from "../share-text.ts";
import { SHARE_NOUNS } from "../summarize-plan.ts";
import type { SitePlan } from "../types.ts";

/** A flag is kept on one line. */
export function paragraph(text: string): string {
  return `<p>${escapeHtml(text).replace(/(?<= )--[a-z-]+/g, "<code>$&</code>")}</p>`;
}

/** A figure and its label: what the plan gains where that is known, and otherwise what it covers. */
export function headline({ summary }: SitePlan): string[] {
  const { scheme, from, gains, servedArea, pairedArea } = summary;
  const own = gains?.schemes.find((each) => each.scheme === scheme);
  if (own) return [gainText(own.mean.ratio), "mean throughput"];
  const measure = SHARE_NOUNS[from];
  return scheme === "coloring"
    ? [shareText(servedArea), `of ${measure} served`]
    : [shareText(pairedArea), `of ${measure} paired`];
}

function tableOf(load: LoadGains, scheme: string): string {
  // An interval goes under its figure, so that the table fits a phone.
  const cell = (text: string): string => `<td>${escapeHtml(text).replace(/ (±.*)/, "<small>$1</small>")}`;
  const rows = gainRows(load).map(
    ([name, ...cells]) =>
      `<tr${name === scheme ? ' aria-current="true"' : ""}><td>${name}${cells.map(cell).join("")}`,
  );
  const [title, ...rest] = loadText(load).split(", ");
  const caption = `<p><b>${escapeHtml(title)}</b>${escapeHtml(rest.map((clause) => `, ${clause}`).join(""))}</p>`;
  return `${caption}<table><tr><th>${gainHeader(load)
    .map((name) => `<th>${name}`)
    .join("")}${rows.join("")}</table>`;
}

export function gainsHtml(gains: PlanGains, scheme: string): string {
  const tables = [...gains.loads, gains.ideal].map((load) => tableOf(load, scheme));
  return `<section id="gains"><h2>Gain over no coordination</h2>${paragraph(gains.verdict)}${paragraph(gains.assumptions)}
${tables.join("\n")}
<div class="hint">${paragraph(gains.method)}</div>
<h2>What each needs of the backhaul</h2>${Object.values(gains.backhaul).map(paragraph).join("")}</section>`;
}
