import type { Command } from "commander";
import type { InitOptions } from "./init.ts";

const EXAMPLES = `
Examples:
  chromacell init                    write paper.yaml, the paper's campaign
  chromacell init --list             list the examples
  chromacell init town --out study   write a town's campaign and sites in study/`;

export function initCommand(program: Command): void {
  program
    .command("init")
    .summary("write an example campaign to start from")
    .description(
      "Writes an example campaign, the files that it names, and a JSON Schema with which editors complete its keys. " +
        "It never overwrites a file.",
    )
    .argument("[example]", "the example's name", "paper")
    .option("--list", "list the examples, and write nothing")
    .option("--out <folder>", "where to write", ".")
    .addHelpText("after", EXAMPLES)
    .action(async (example: string, options: InitOptions) =>
      (await import("./init.ts")).init(example, options),
    );
}
