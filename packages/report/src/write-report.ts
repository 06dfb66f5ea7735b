import { basename, dirname, join } from "node:path";
import { checkPaths, type FileContent, writeFiles } from "./files.ts";
import type { ReportOptions } from "./report-options.ts";
import type { Report } from "./types.ts";

export interface WrittenReport {
  /** The page's path. */
  readonly file: string;
  /** The paths of the SVGs, PDFs and CSVs. */
  readonly figures: readonly string[];
  /** What the page opens with. With several campaigns, each has a paragraph that starts with its name. */
  readonly finding: string;
  /** Says how much of the campaign is missing, if any is. */
  readonly unfinished?: string;
  /** What bears on how to read the results, and any letters that the PDFs' font lacks. */
  readonly warnings: readonly string[];
}

function sentencesOf(reports: readonly Report[]): string[][] {
  return reports.map(({ name, headline, leftOut, assumptions, details }) =>
    [reports.length > 1 ? `${name}: ${headline}` : headline, leftOut, assumptions, ...details].filter(
      (sentence) => sentence !== undefined,
    ),
  );
}

/** Writes a result file's report as one offline HTML page, whether or not a run is still writing the file. */
export async function writeReport(file: string, options: ReportOptions = {}): Promise<WrittenReport> {
  const { sentences, ...written } = await writePage(file, options);
  return { ...written, finding: sentences.map((paragraph) => paragraph.join(" ")).join("\n\n") };
}

/** `writeReport`, with each paragraph of the finding as its sentences. A user's label may hold a full stop. */
export async function writePage(
  file: string,
  options: ReportOptions,
): Promise<Omit<WrittenReport, "finding"> & { sentences: string[][] }> {
  const { figures: folder, out = join(dirname(file), `${basename(file, ".duckdb")}.html`) } = options;
  await checkPaths(file, out, folder, options.font);
  // Imported here, so that a program that draws no report does not load Plot.
  const [{ readReports }, { fileMaker, shownFigures }, { pageHtml }] = await Promise.all([
    import("./read-report.ts"),
    import("./figure-files.ts"),
    import("./page/page-html.ts"),
  ]);
  const pdfs =
    folder === undefined ? undefined : await (await import("./pdf-maker.ts")).pdfMaker(options.font);
  const reports = await readReports(file, options);
  const filesOf = fileMaker(options.wide ?? false);
  const figures: FileContent[] = [];
  if (pdfs && folder !== undefined)
    for (const report of reports)
      for (const figure of shownFigures(report)) {
        const { svg, csv } = filesOf(figure, report);
        const stem = join(folder, report.prefix + figure.id);
        figures.push([`${stem}.svg`, svg], [`${stem}.csv`, csv], [`${stem}.pdf`, await pdfs.convert(svg)]);
      }
  await writeFiles([[out, pageHtml(reports, filesOf)], ...figures]);
  const unfinished = reports.find((report) => report.unfinished)?.unfinished;
  return {
    file: out,
    figures: figures.map(([path]) => path),
    sentences: sentencesOf(reports),
    ...(unfinished && { unfinished }),
    warnings: [...new Set(reports.flatMap(({ notes }) => notes)), ...(pdfs?.warnings() ?? [])],
  };
}
