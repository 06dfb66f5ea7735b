import { type Command, Option } from "commander";
import { collect, wholeNumber } from "../../flag-parsers.ts";
import { addServiceFlags } from "../../services/broker-flags.ts";

const EXAMPLES = `
Run it again to resume, or after asking for more: it does only what the file lacks.

Examples:
  chromacell run paper.yaml
  chromacell run paper.yaml --set trials.replicates=1000 --set output.users=0
  chromacell run paper.yaml --dry-run
  chromacell run paper.yaml --folder /shared/paper --nats nats://broker:4222 --runners 0`;

export function runCommand(program: Command): void {
  const command = program
    .command("run")
    .summary("run a campaign into a result file or folder")
    .description("Runs a campaign into a DuckDB file or a result folder, and prints how its schemes compare.")
    .argument("<campaign>", "a YAML or JSON file")
    .option("--out <file>", "the result file (default: the campaign's name with .duckdb)")
    .addOption(
      new Option(
        "--folder <dir>",
        "write a result folder, whose Parquet parts the runners write: for many runners or many rows",
      ).conflicts("out"),
    )
    .option("--set <key.path=value>", "change a key of the campaign; may be repeated", collect)
    .option(
      "--runners <n>",
      "trial runner threads (default: one for each core); 0 leaves all trials to serve",
      wholeNumber(0, 1024),
    )
    .option("--dry-run", "estimate rows, size, time and useful runners, and write nothing");
  addServiceFlags(command);
  command
    .addOption(new Option("--no-nats", "use no broker, whatever NATS_URL says").helpGroup("Broker:"))
    .addHelpText("after", EXAMPLES)
    .action(async (file, flags) => (await import("./run.ts")).run(file, flags));
}
