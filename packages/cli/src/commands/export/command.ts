import type { ExportOptions } from "@chromacell/store";
import { type Command, Option } from "commander";

const EXAMPLES = `
Examples:
  chromacell export paper.duckdb --out results
  chromacell export paper.duckdb --out results --format csv --tables throughput,coverage
  chromacell export paper.duckdb --out results --format arrow --parameters varying`;

/** A flag given twice adds to its list. */
const names = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(",").map((name) => name.trim()),
];

export function exportCommand(program: Command): void {
  program
    .command("export")
    .summary("write a result file's tables as Parquet, CSV or Arrow")
    .description("Writes a file per table and view, streamed, with each point's parameters beside its rows.")
    .argument("<file>", "a result file")
    .requiredOption("--out <folder>", "where to write; files of the same name are replaced")
    .addOption(
      new Option("--format <format>", "the files' format")
        .choices(["parquet", "csv", "arrow"])
        .default("parquet"),
    )
    .option("--tables <name,...>", "the tables and views to write (default: all that hold results)", names)
    .addOption(
      new Option(
        "--parameters <which>",
        "the parameters beside per-user rows; varying: those that differ by point",
      )
        .choices(["all", "varying", "none"])
        .default("all"),
    )
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, options: ExportOptions) =>
      (await import("./export.ts")).printExport(file, options),
    );
}
