import { SERVICES } from "@chromacell/protocol/services";
import { Argument, type Command } from "commander";
import { collect, wholeNumber } from "../../flag-parsers.ts";
import { addServiceFlags } from "../../services/broker-flags.ts";

const EXAMPLES = `
It serves every campaign on the broker until Ctrl-C or SIGTERM, and then hands back what it holds.

Examples:
  chromacell serve --threads 8 --results-root /shared --nats nats://broker:4222
  chromacell serve --scheme ./my-scheme.mjs --metrics 9464 --nats nats://broker:4222
  chromacell serve trial-runner --nats nats://broker:4222`;

export function serveCommand(program: Command): void {
  const command = program
    .command("serve")
    .summary("work for the campaigns on a NATS broker")
    .description("Works for the campaigns on a NATS broker.")
    .addArgument(
      new Argument("[service...]", "one service or several; by default all, which is fastest").choices(
        SERVICES,
      ),
    )
    .option("--threads <n>", "threads, each with all the services named", wholeNumber(1, 1024), 1)
    .option("--scheme <file>", "a scheme module for the trial runner; may be repeated", collect)
    .option(
      "--results-root <folder>",
      "shared storage that holds runs' result folders, so that results need not cross the broker",
    )
    .option(
      "--metrics <[host:]port>",
      "offer /healthz, /livez and Prometheus /metrics, by default on 127.0.0.1",
    );
  addServiceFlags(command);
  command
    .addHelpText("after", EXAMPLES)
    .action(async (services, flags) => (await import("./serve.ts")).serve(services, flags));
}
