import { Command } from "commander";
import { version } from "../../../package.json";
import { completionsCommand } from "./commands/completions/command.ts";
import { exportCommand } from "./commands/export/command.ts";
import { initCommand } from "./commands/init/command.ts";
import { mergeCommand } from "./commands/merge/command.ts";
import { planCommand } from "./commands/plan/command.ts";
import { predictCommand } from "./commands/predict/command.ts";
import { queryCommand } from "./commands/query/command.ts";
import { removeCommand } from "./commands/remove/command.ts";
import { reportCommand } from "./commands/report/command.ts";
import { runCommand } from "./commands/run/command.ts";
import { serveCommand } from "./commands/serve/command.ts";
import { statusCommand } from "./commands/status/command.ts";
import { theoryCommand } from "./commands/theory/command.ts";
import { validateCommand } from "./commands/validate/command.ts";

const EXAMPLES = `
Examples:
  chromacell init                       write the paper's campaign, paper.yaml
  chromacell run paper.yaml             simulate it into paper.duckdb
  chromacell report paper.duckdb        draw its figures in one HTML page
  chromacell query paper.duckdb         list the tables and views to query
  chromacell plan sites.csv --out plan  plan your own network

Results go to standard output, progress and logs to standard error.
Exit status: 0 when complete, 2 for bad input, 1 for anything else.`;

/** The command line. Each command imports its work only when it runs, so that `--help` starts at once. */
export function program(): Command {
  const chromacell = new Command("chromacell")
    .description("Simulates multi-cell coordination in cellular networks.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "chromacell:")) })
    .exitOverride();
  for (const add of [
    initCommand,
    runCommand,
    queryCommand,
    reportCommand,
    exportCommand,
    mergeCommand,
    removeCommand,
    planCommand,
    predictCommand,
    theoryCommand,
    validateCommand,
    serveCommand,
    statusCommand,
    completionsCommand,
  ])
    add(chromacell);
  chromacell.showHelpAfterError('"chromacell --help" lists the commands.');
  for (const command of chromacell.commands)
    command.showHelpAfterError(`"chromacell ${command.name()} --help" shows how to use it.`);
  return chromacell;
}
