import { escapeHtml, printable } from "@chromacell/text";
import { SCRIPT, STYLE } from "../../generated/assets.ts";
import { drawPanels } from "../draw/draw-panels.ts";
import { FONT, INK } from "../draw/svg.ts";
import type { Figure, LegendItem, Recipe, Report, Table, Target } from "../types.ts";
import type { PageData } from "./page-data.ts";

const tag = (name: string, text: string, attributes = ""): string =>
  `<${name}${attributes && ` ${attributes}`}>${escapeHtml(text)}</${name}>`;

/** No line breaks inside "2.5 ± 0.1" or "N = 3". */
const prose = (name: string, text: string, attributes = ""): string =>
  tag(
    name,
    text.replace(/(?<=\d) ± | = /g, (sign) => sign.replaceAll(" ", "\u00a0")),
    attributes,
  );

const THEORY =
  'Theorems are numbered as in J. Park, N. Lee and R. W. Heath Jr., "Cooperative Base Station Coloring for Pair-wise Multi-Cell Coordination", IEEE Trans. Commun. 64(1), 2016.';

/** Safe in a file name or an address, on any system. */
const slug = (text: string): string =>
  (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["report"]).join("-").slice(0, 60);

function legendHtml(items: readonly LegendItem[]): string {
  const entries = items.map(
    ({ label, swatch, width }) =>
      `<li><svg viewBox="0 -6 ${width} 12" width="${1.25 * width}" height="15" aria-hidden="true">${swatch}</svg>${escapeHtml(label)}</li>`,
  );
  return `<ul class="legend">${entries.join("")}</ul>`;
}

/** Each panel is an SVG of its own, so that a narrow screen stacks them at full size. Adds their targets. */
function figureHtml(figure: Figure, number: number, targets: (readonly Target[])[]): string {
  const { id, title, panels } = figure;
  const across = panels.length === 1 ? 1 : panels.length === 2 || panels.length === 4 ? 2 : 3;
  const width = across === 3 ? 310 : 380;
  const drawings = drawPanels(panels, width);
  targets.push(...drawings.map((drawing) => drawing.targets));
  const svgs = drawings.map(({ markup, height }, i) => {
    const label = escapeHtml([title, ...panels[i].title].join(", "));
    return `<svg class="panel" viewBox="0 0 ${width} ${height}" font-family="${FONT}" fill="${INK}" role="img" aria-label="${label}">${markup}</svg>`;
  });
  const buttons = ["svg", "csv"].map((kind) =>
    tag(
      "button",
      kind.toUpperCase(),
      `type="button" data-file="${id}.${kind}" title="Download ${id}.${kind}"`,
    ),
  );
  return `<figure id="${id}" class="across-${across}">
<header><h3><span>Figure ${number}</span> ${escapeHtml(title)}</h3>${buttons.join("")}</header>
${legendHtml(figure.legend)}
<div class="panels">${svgs.join("\n")}</div>
<details><summary>SQL</summary>${tag("pre", figure.sql)}</details>
${prose("figcaption", figure.caption)}
</figure>`;
}

function tableHtml({ caption, header, rows }: Table): string {
  const isFigures = header.map((_, i) => rows.every((row) => /^[−–≤≥\d]/.test(row[i])));
  const line = (cell: string, row: readonly string[]): string =>
    `<tr>${row.map((text, i) => tag(cell, text, isFigures[i] ? 'class="number"' : "")).join("")}</tr>`;
  return `<div class="table">${prose("p", caption)}<div><table>
<thead>${line("th", header)}</thead>
<tbody>${rows.map((row) => line("td", row)).join("\n")}</tbody>
</table></div></div>`;
}

function recipeHtml({ facts, instruction, code }: Recipe): string {
  const pairs = facts.map(([name, value]) => tag("dt", name) + tag("dd", value));
  return `<dl>${pairs.join("")}</dl>${tag("p", instruction)}${tag("pre", code)}`;
}

function headerHtml({ name, finding, unfinished, notes, sections }: Report): string {
  const titles = [...sections.map(({ title }) => title), "Reproduce"];
  const warning = `${unfinished} Every figure is provisional. Run the campaign again to finish it.`;
  return `<header>
<h1><span>Chromacell report</span> ${escapeHtml(printable(name))}</h1>
${unfinished ? tag("p", warning, 'class="unfinished" role="alert"') : ""}
${prose("p", finding[0], 'class="finding"')}
${finding.length > 1 ? prose("p", finding.slice(1).join(" "), 'class="detail"') : ""}
${notes.map((note) => tag("p", note, 'class="note"')).join("")}
<nav>${titles.map((title) => tag("a", title, `href="#section-${slug(title)}"`)).join("")}</nav>
</header>`;
}

/** The page. Its figures are drawn already; its script adds only hover and the downloads of `files`. */
export function reportHtml(report: Report, files: ReadonlyMap<string, string>): string {
  const targets: (readonly Target[])[] = [];
  let number = 0;
  const sections = report.sections.map(
    ({ title, figures, table }) => `<section id="section-${slug(title)}">${tag("h2", title)}
<div class="figures">${figures.map((figure) => figureHtml(figure, ++number, targets)).join("\n")}</div>
${table ? tableHtml(table) : ""}</section>`,
  );
  const data: PageData = { prefix: slug(report.name), files: Object.fromEntries(files), targets };
  // Inside a script element only these two sequences mean anything to the HTML parser.
  const json = JSON.stringify(data).replace(/<(?=!|\/script)/gi, "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
${tag("title", `${printable(report.name)}${report.unfinished ? " (unfinished)" : ""}: Chromacell report`)}
<style>${STYLE}</style>
</head>
<body>
${headerHtml(report)}
<main>
${sections.join("\n")}
<section id="section-reproduce"><h2>Reproduce</h2>${report.recipes.map(recipeHtml).join("")}</section>
</main>
${tag("footer", THEORY)}
<div id="tip" role="tooltip" hidden></div><div id="ring" hidden></div>
<script id="data" type="application/json">${json}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}
