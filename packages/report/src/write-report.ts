import { basename, dirname, join } from "node:path";
import { checkPaths, writeFiles } from "./files.ts";

export interface ReportOptions {
  /** The page to write. Default: the result file's path, with `.html` for `.duckdb`. */
  readonly out?: string;
  /** A folder in which to write each figure too, as SVG and CSV. */
  readonly figures?: string;
  /** Draws SVGs of several panels across both columns of a journal's page. Default: one column. */
  readonly wide?: boolean;
  /** Shows only the points that have these values, by column of the view `points`. */
  readonly where?: Readonly<Record<string, string | number | boolean>>;
  /** The scheme that gains are over. Default: `uncoordinated`, or else the campaign's last. */
  readonly baseline?: string;
}

export interface WrittenReport {
  /** The page's path. */
  readonly file: string;
  /** The paths of the SVGs and CSVs. */
  readonly figures: readonly string[];
  /** What the page opens with. */
  readonly finding: string;
  /** Says how much of the campaign is missing, if any is. */
  readonly unfinished?: string;
}

/** Writes a result file's report as one offline HTML page, whether or not a run is still writing the file. */
export async function writeReport(file: string, options: ReportOptions = {}): Promise<WrittenReport> {
  const { figures: folder, out = join(dirname(file), `${basename(file, ".duckdb")}.html`) } = options;
  await checkPaths(file, out, folder);
  // Imported here, so that a program that draws no report does not load Plot.
  const [{ readReport }, { figureFiles }, { reportHtml }] = await Promise.all([
    import("./read-report.ts"),
    import("./figure-files.ts"),
    import("./page/report-html.ts"),
  ]);
  const report = await readReport(file, options);
  const files = figureFiles(report, options.wide ?? false);
  const figures =
    folder === undefined ? [] : [...files].map(([name, text]) => [join(folder, name), text] as const);
  await writeFiles([[out, reportHtml(report, files)], ...figures]);
  return {
    file: out,
    figures: figures.map(([path]) => path),
    finding: report.finding.join(" "),
    ...(report.unfinished && { unfinished: report.unfinished }),
  };
}
