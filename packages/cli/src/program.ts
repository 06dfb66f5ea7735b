import { Command } from "commander";
import { version } from "../../../package.json";
import { exportCommand } from "./commands/export/command.ts";
import { initCommand } from "./commands/init/command.ts";
import { planCommand } from "./commands/plan/command.ts";
import { queryCommand } from "./commands/query/command.ts";
import { reportCommand } from "./commands/report/command.ts";
import { runCommand } from "./commands/run/command.ts";
import { serveCommand } from "./commands/serve/command.ts";
import { statusCommand } from "./commands/status/command.ts";
import { theoryCommand } from "./commands/theory/command.ts";
import { validateCommand } from "./commands/validate/command.ts";

/** The command line. Each command imports its work only when it runs, so that `--help` starts at once. */
export function program(): Command {
  const chromacell = new Command("chromacell")
    .description("Simulates multi-cell coordination in cellular networks.")
    .version(version)
    .exitOverride();
  for (const add of [
    initCommand,
    runCommand,
    queryCommand,
    reportCommand,
    exportCommand,
    planCommand,
    theoryCommand,
    validateCommand,
    serveCommand,
    statusCommand,
  ])
    add(chromacell);
  return chromacell;
}
