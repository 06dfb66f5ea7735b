import type { Command } from "commander";

export function queryCommand(program: Command): void {
  program.command("query");
}
