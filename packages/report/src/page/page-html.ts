import { gzipSync } from "node:zlib";
import { escapeHtml, printable } from "@chromacell/text";
import { SCRIPT, STYLE } from "../../generated/assets.ts";
import type { FileMaker } from "../figure-files.ts";
import type { CloseUps, Figure, Report } from "../types.ts";
import { figureHtml, prose, recipeHtml, slug, tableHtml, tag } from "./elements.ts";
import type { FigureData, PageData } from "./page-data.ts";

const THEORY =
  'Theorems are numbered as in J. Park, N. Lee and R. W. Heath Jr., "Cooperative Base Station Coloring for Pair-wise Multi-Cell Coordination", IEEE Trans. Commun. 64(1), 2016.';

/** Draws the page's figures, and collects what its script needs. */
class Page {
  readonly #figures: FigureData[] = [];
  readonly #pieces: string[] = [];
  readonly #closeUps: number[][][] = [];
  readonly #drawn = new Map<Figure, string>();

  constructor(private readonly filesOf: FileMaker) {}

  figure(figure: Figure, report: Report): string {
    const known = this.#drawn.get(figure);
    if (known) return known;
    const { html, targets } = figureHtml(figure, report.prefix + figure.id, this.#figures.length);
    this.#figures.push({
      name: `${slug(report.name)}-${figure.id}`,
      ...this.filesOf(figure, report),
      targets,
    });
    this.#drawn.set(figure, html);
    return html;
  }

  /** The chosen point is in the page itself, so that it shows with no script. The others wait in the data. */
  closeUps({ all, chosen, note }: CloseUps, report: Report): string {
    const contents = all.map(({ tables, figures }) => [
      ...tables.map(tableHtml),
      ...figures.map((figure) => this.figure(figure, report)),
    ]);
    // Two titles can have the same slug, so the name has some of the id too.
    const names = all.map(
      ({ id, title }) => `data-point="${title && `-${slug(title)}-${slug(id).slice(0, 6)}`}"`,
    );
    const shown = `<div class="figures" ${names[chosen]}>${contents[chosen].join("\n")}</div>`;
    if (all.length === 1) return (note ? tag("p", note, 'class="picker"') : "") + shown;
    const pieceOf = (html: string): number =>
      this.#pieces.includes(html) ? this.#pieces.indexOf(html) : this.#pieces.push(html) - 1;
    const picker = this.#closeUps.push(contents.map((pieces) => pieces.map(pieceOf))) - 1;
    const options = all.map(({ id, title }, i) =>
      tag("option", printable(title), `value="${slug(id)}" ${names[i]}${i === chosen ? " selected" : ""}`),
    );
    return `<p class="picker"><label>Point <select data-picker="${picker}" autocomplete="off">${options.join("")}</select></label>${note ? tag("span", note) : ""}</p>${shown}`;
  }

  data(): string {
    const data: PageData = { figures: this.#figures, pieces: this.#pieces, closeUps: this.#closeUps };
    return gzipSync(JSON.stringify(data)).toString("base64");
  }
}

function openingHtml({ name, headline, leftOut, assumptions, details, unfinished, notes }: Report): string {
  const warning = `${unfinished} Every figure is provisional. Run the campaign again to finish it.`;
  return `<h1><span>Chromacell report</span> ${escapeHtml(printable(name))}</h1>
${unfinished ? tag("p", warning, 'class="unfinished" role="alert"') : ""}
${prose("p", headline, 'class="finding"')}
${leftOut ? prose("p", leftOut, 'class="left-out"') : ""}
${assumptions ? prose("p", assumptions, 'class="assumptions"') : ""}
${details.length > 0 ? `<ul class="detail">${details.map((sentence) => prose("li", sentence)).join("")}</ul>` : ""}
${notes.map((note) => tag("p", note, 'class="note"')).join("")}`;
}

function reportHtml(page: Page, report: Report, number: number): string {
  const sections = report.sections.map(({ title, figures, tables = [] }) => {
    const drawn = figures.map((figure) => page.figure(figure, report));
    return { title, html: `${tables.map(tableHtml).join("")}<div class="figures">${drawn.join("\n")}</div>` };
  });
  if (report.closeUps) sections.push({ title: "In detail", html: page.closeUps(report.closeUps, report) });
  sections.push({ title: "Reproduce", html: recipeHtml(report.recipe) });
  const idOf = (title: string): string => `section-${slug(title)}${number > 1 ? `-${number}` : ""}`;
  return `<article id="report-${number}">
<header>${openingHtml(report)}
<nav>${sections.map(({ title }) => tag("a", title, `href="#${idOf(title)}"`)).join("")}</nav></header>
${sections.map(({ title, html }) => `<section id="${idOf(title)}">${tag("h2", title)}\n${html}</section>`).join("\n")}
</article>`;
}

/** The page. Its figures are drawn already; its script adds hover, downloads and the choice of a point. */
export function pageHtml(reports: readonly Report[], filesOf: FileMaker): string {
  const page = new Page(filesOf);
  const articles = reports.map((report, i) => reportHtml(page, report, i + 1));
  const links = reports.map(({ name }, i) => tag("a", printable(name), `href="#report-${i + 1}"`));
  const [{ name, unfinished }] = reports;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
${tag("title", `${printable(name)}${unfinished ? " (unfinished)" : ""}: Chromacell report`)}
<style>${STYLE}</style>
</head>
<body>
${reports.length > 1 ? `<nav class="contents">In this file: ${links.join("")}</nav>` : ""}
<main>
${articles.join("\n")}
</main>
${articles.some((html) => html.includes("Theorem ")) ? tag("footer", THEORY) : ""}
<div id="tip" role="tooltip" hidden></div><div id="ring" hidden></div>
<script id="data" type="application/gzip">${page.data()}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}
