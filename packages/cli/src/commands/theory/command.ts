import type { Command } from "commander";

export function theoryCommand(program: Command): void {
  program.command("theory");
}
