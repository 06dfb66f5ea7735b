import { type Command, Option } from "commander";
import { collect, wholeNumber } from "../../flag-parsers.ts";
import {
  addAntennaFlags,
  addPowerFlags,
  addReadingFlags,
  addSiteFlags,
  choice,
  where,
} from "../plan/command.ts";
import type { PredictFlags } from "./predict.ts";

const EXAMPLES = `
To say how the points or the log are read, put at- or measured- before a flag that reads the site file, as in
--at-crs, --at-lat-column, --measured-sheet or --measured-where.

Examples:
  chromacell predict cells.csv --at points.csv --out rsrp.csv
  chromacell predict cells.xlsx --at points.csv --measured drive.csv --antenna-pattern antennas`;

const FILE_FLAGS =
  "crs lat-column lon-column x-column y-column position-column axis-order letter-o decimal-mark sheet encoding";

export function predictCommand(program: Command): void {
  const command = program
    .command("predict")
    .summary("predict the power that points receive from a real network")
    .description(
      "Reads a site file as plan does, and writes the RSRP at each point: that of the cell which its row names, " +
        "or else of its strongest cells.",
    )
    .argument("<sites>", "the site file")
    .requiredOption("--at <file>", "the points, in any format of a site file")
    .option("--out <file>", "the CSV file to write", "predicted.csv")
    .option(
      "--top <N>",
      "cells to list at each point, where the rows name none (default: 5)",
      wholeNumber(1, 100),
    )
    .addOption(choice("--format <format>", "how to print the summary", ["table", "json"]).default("table"))
    .option("--at-station-column <column>", "the points' column of cells, or none")
    .optionsGroup("Tuning:")
    .option("--measured <file>", "a drive test to tune the model to")
    .option("--measured-station-column <column>", "its column of cells")
    .option("--measured-power-column <column>", "its column of received powers")
    .option("--measured-point-column <column>", "what tells its places apart, if not their positions");
  addPowerFlags(command);
  command
    .optionsGroup("The radio:")
    .addOption(
      choice(
        "--propagation <model>",
        "3GPP's urban macro, urban micro or rural model (default: by the sites' spacing)",
        ["uma", "umi", "rma"],
      ),
    );
  addAntennaFlags(command);
  command.option("--set <key.path=value>", "any other campaign key of the radio; may be repeated", collect);
  command.optionsGroup("The sites:");
  addSiteFlags(command);
  addReadingFlags(command);
  for (const file of ["at", "measured"]) {
    for (const flag of FILE_FLAGS.split(" "))
      command.addOption(new Option(`--${file}-${flag} <value>`).hideHelp());
    command.addOption(new Option(`--${file}-where <column=value>`).argParser(where).hideHelp());
  }
  command
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: PredictFlags) =>
      (await import("./predict.ts")).printPrediction(file, flags),
    );
}
