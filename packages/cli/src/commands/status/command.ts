import type { Command } from "commander";

export function statusCommand(program: Command): void {
  program.command("status");
}
