import type { Command } from "commander";
import { collect } from "../../flag-parsers.ts";

const EXAMPLES = `
Each flag narrows what goes. It first shows what would go, and removes nothing until you agree.

Examples:
  chromacell remove paper.duckdb --where "antennas > 4"
  chromacell remove paper.duckdb --scheme static --yes
  chromacell remove paper.duckdb --rows --where "campaign = 'trial'"`;

export function removeCommand(program: Command): void {
  program
    .command("remove")
    .summary("drop points, schemes or per-user rows, and free their space")
    .description(
      "Drops points, schemes or per-user rows from a result file or folder, and frees their space.",
    )
    .argument("<results>", "a result file or folder")
    .option("--where <condition>", "only the points for which this SQL holds, in the view points")
    .option("--scheme <name>", "only this scheme; may be repeated", collect)
    .option("--rows", "only the per-user rows, so that every figure stays")
    .option("--yes", "remove without asking")
    .addHelpText("after", EXAMPLES)
    .action(async (name, flags) => (await import("./remove.ts")).remove(name, flags));
}
