import { escapeHtml } from "@chromacell/text";
import { COLUMN_PANEL, drawPanels } from "../draw/draw-panels.ts";
import { FONT, INK } from "../draw/svg.ts";
import type { Figure, LegendItem, Recipe, Table, Target } from "../types.ts";

export const tag = (name: string, text: string, attributes = ""): string =>
  `<${name}${attributes && ` ${attributes}`}>${escapeHtml(text)}</${name}>`;

/** An element of running text, in which no line breaks inside "2.5 ± 0.1", "N = 3" or "200 m". */
export const prose = (name: string, text: string, attributes = ""): string =>
  tag(
    name,
    text.replace(/(?<=\d) (?:± |(?=(?:m|dB|GHz)\b))| = /g, (sign) => sign.replaceAll(" ", "\u00a0")),
    attributes,
  );

/** A form of the text that is safe in a file name or an address, on any system. */
export const slug = (text: string): string =>
  (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["report"]).join("-").slice(0, 60);

function legendHtml(items: readonly LegendItem[]): string {
  const entries = items.map(
    ({ label, swatch, width }) =>
      `<li><svg viewBox="0 -6 ${width} 12" width="${1.25 * width}" height="15" aria-hidden="true">${swatch}</svg>${escapeHtml(label)}</li>`,
  );
  return `<ul class="legend">${entries.join("")}</ul>`;
}

/**
 * Each panel is an SVG of its own, so that a narrow screen stacks them at full size. `id` names the figure in the
 * page, and `index` its place in the page's data.
 */
export function figureHtml(
  figure: Figure,
  id: string,
  index: number,
): { html: string; targets: (readonly Target[])[] } {
  const { title, panels } = figure;
  const across = panels.length === 1 ? 1 : panels.length === 2 || panels.length === 4 ? 2 : 3;
  const width = COLUMN_PANEL;
  const drawings = drawPanels(panels, width);
  const svgs = drawings.map(({ markup, height }, i) => {
    const label = escapeHtml([title, ...panels[i].title].join(", "));
    // Several maps of one page would otherwise share the names of their clips and hatches.
    const own = markup.replace(/ id="|="url\(#/g, (start) => `${start}f${index}-`);
    return `<svg class="panel" viewBox="0 0 ${width} ${height}" font-family="${FONT}" fill="${INK}" role="img" aria-label="${label}">${own}</svg>`;
  });
  const buttons = ["svg", "csv"].map((kind) =>
    tag(
      "button",
      kind.toUpperCase(),
      `type="button" data-file="${id}.${kind}" title="Download ${id}.${kind}"`,
    ),
  );
  const html = `<figure id="${id}" class="across-${across}" data-figure="${index}">
<header>${tag("h3", title)}${buttons.join("")}</header>
${legendHtml(figure.legend)}
<div class="panels">${svgs.join("\n")}</div>
<details><summary>SQL</summary>${tag("pre", figure.sql)}</details>
${prose("figcaption", figure.caption)}
</figure>`;
  return { html, targets: drawings.map((drawing) => drawing.targets) };
}

export function tableHtml({ caption, header, rows, fold }: Table): string {
  const isFigures = header.map(
    (_, i) => i > 0 && rows.some((row) => /^[+−–<≤≥\d]/.test(row[i]) && !/[a-df-z]/i.test(row[i])),
  );
  const line = (cell: string, row: readonly string[]): string =>
    `<tr>${row.map((text, i) => tag(cell, text, isFigures[i] ? 'class="number"' : "")).join("")}</tr>`;
  const table = `${prose("p", caption)}<div><table>
<thead>${line("th", header)}</thead>
<tbody>${rows.map((row) => line("td", row)).join("\n")}</tbody>
</table></div>`;
  return fold
    ? `<details class="table"${fold.isOpen ? " open" : ""}>${tag("summary", fold.title)}${table}</details>`
    : `<div class="table">${table}</div>`;
}

export function recipeHtml({ facts, instruction, code }: Recipe): string {
  const pairs = facts.map(([name, value]) => tag("dt", name) + tag("dd", value));
  return `<dl>${pairs.join("")}</dl>${tag("p", instruction)}${tag("pre", code)}`;
}
