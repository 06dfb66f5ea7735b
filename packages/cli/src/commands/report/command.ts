import type { Command } from "commander";
import type { ReportFlags } from "./report.ts";

const EXAMPLES = `
Examples:
  chromacell report paper.duckdb
  chromacell report paper.duckdb --out report.html --figures figures
  chromacell report paper.duckdb --where users_per_station=40 --baseline static`;

export function reportCommand(program: Command): void {
  program
    .command("report")
    .summary("draw a result file as one offline HTML page")
    .description(
      "Writes the finding, figures and maps of the campaign that was run last, or of a validation.",
    )
    .argument("<file>", "a result file")
    .option("--out <file>", "the page to write (default: the result file's name, with .html)")
    .option("--figures <folder>", "also write each figure there, as SVG and CSV")
    .option("--wide", "draw SVGs of several panels across two journal columns, not one")
    .option(
      "--where <column=value>",
      "show only the points with this value; may be repeated",
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option("--baseline <scheme>", "the scheme that gains are over (default: uncoordinated, or the last)")
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: ReportFlags) =>
      (await import("./report.ts")).printReport(file, flags),
    );
}
