import type { Row } from "@chromacell/store";
import { csvLine } from "@chromacell/text";
import { standaloneSvg } from "./draw/standalone-svg.ts";
import type { Report } from "./types.ts";

function csvOf(rows: readonly Row[]): string {
  const columns = Object.keys(rows[0] ?? {});
  const cells = (row: Row) => columns.map((column) => row[column] as Exclude<Row[string], object>);
  return csvLine(columns) + rows.map((row) => csvLine(cells(row))).join("");
}

/** Each figure's SVG and CSV, by file name. */
export function figureFiles(report: Report, wide: boolean): Map<string, string> {
  const files = new Map<string, string>();
  for (const figure of report.sections.flatMap(({ figures }) => figures)) {
    files.set(`${figure.id}.svg`, standaloneSvg(figure, report, wide));
    files.set(`${figure.id}.csv`, csvOf(figure.rows));
  }
  return files;
}
