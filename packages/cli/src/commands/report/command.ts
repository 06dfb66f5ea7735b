import type { Command } from "commander";
import { collect } from "../../flag-parsers.ts";
import type { ReportFlags } from "./report.ts";

const EXAMPLES = `
Examples:
  chromacell report paper.duckdb
  chromacell report paper.duckdb --out report.html --figures figures
  chromacell report paper.duckdb --where users_per_station=40 --baseline static
  chromacell report paper.duckdb --figures figures --point perturbation=100 --label coloring=Proposed`;

export function reportCommand(program: Command): void {
  program
    .command("report")
    .summary("draw a result file as one offline HTML page")
    .description(
      "Writes the finding, figures and maps of the campaign that was run last, or of a validation.",
    )
    .argument("<file>", "a result file or folder")
    .option("--out <file>", "the page to write (default: the result file's name, with .html)")
    .option("--figures <folder>", "also write each figure there, as SVG, PDF and CSV")
    .option("--wide", "draw figures of several panels across two journal columns, not one")
    .option("--where <column=value>", "show only the points with this value; may be repeated", collect)
    .option(
      "--point <column=value>",
      "the point that tables, curves and maps show (default: the most telling); may be repeated",
      collect,
    )
    .option("--baseline <scheme>", "the scheme that gains are over (default: uncoordinated, or the last)")
    .option("--campaign <name>", "show this campaign, by name or revision (default: the one run last)")
    .option("--all-campaigns", "show every campaign in the file")
    .option(
      "--label <name=text>",
      "your own text for a scheme, parameter, value or axis; may be repeated",
      collect,
    )
    .option("--font <file>", "a TrueType or OpenType font for the PDFs (default: Arimo)")
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: ReportFlags) =>
      (await import("./report.ts")).printReport(file, flags),
    );
}
