import type { Command } from "commander";

export function validateCommand(program: Command): void {
  program.command("validate");
}
