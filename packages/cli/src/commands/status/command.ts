import { type Command, Option } from "commander";
import { addAccessFlags } from "../../services/broker-flags.ts";

const EXAMPLES = `
Examples:
  chromacell status --nats nats://broker:4222
  chromacell status --nats nats://broker:4222 --format json`;

export function statusCommand(program: Command): void {
  const command = program
    .command("status")
    .summary("show the runs, workers and queues on a NATS broker")
    .description("Shows the runs, workers and queues on a NATS broker, with their rates and failures.")
    .addOption(new Option("--format <format>", "how to print").choices(["table", "json"]).default("table"));
  addAccessFlags(command);
  command.addHelpText("after", EXAMPLES).action(async (flags) => (await import("./status.ts")).status(flags));
}
