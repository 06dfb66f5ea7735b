import type { NatsOptions } from "@chromacell/bus";
import { type Command, Option } from "commander";
import { wholeNumber } from "../flag-parsers.ts";

export interface BrokerFlags {
  /** False after `--no-nats`. */
  readonly nats?: string | false;
  readonly natsUser?: string;
  readonly natsPassword?: string;
  readonly natsToken?: string;
  readonly natsCreds?: string;
  readonly natsCa?: string;
  readonly natsCert?: string;
  readonly natsKey?: string;
  readonly replicas?: number;
  readonly ackWait?: number;
}

const GROUP = "Broker:";

const ACCESS = [
  ["--nats <url>", "NATS_URL", "the NATS server; commas between several"],
  ["--nats-user <name>", "NATS_USER", "user name"],
  [
    "--nats-password <password>",
    "NATS_PASSWORD",
    "password; other users can see a flag, so prefer the variable",
  ],
  ["--nats-token <token>", "NATS_TOKEN", "token"],
  ["--nats-creds <file>", "NATS_CREDS", "creds file"],
  ["--nats-ca <file>", "NATS_CA", "TLS: the authority to trust"],
  ["--nats-cert <file>", "NATS_CERT", "TLS: this client's certificate"],
  ["--nats-key <file>", "NATS_KEY", "TLS: its private key"],
] as const;

/** The flags that say how to reach a broker. */
export function addAccessFlags(command: Command): void {
  for (const [flags, variable, meaning] of ACCESS)
    command.addOption(new Option(flags, meaning).env(variable).helpGroup(GROUP));
}

/** Adds the access flags, and those of a command that creates queues and keeps a log. */
export function addServiceFlags(command: Command): void {
  command.addOption(
    new Option("--log-format <format>", "how to log").choices(["text", "json"]).default("text"),
  );
  addAccessFlags(command);
  const replicas = new Option("--replicas <n>", "copies of a new stream (default: 3 on a cluster, else 1)");
  const ackWait = new Option(
    "--ack-wait <seconds>",
    "silence after which a new queue gives up on a worker (default: 15)",
  );
  command.addOption(replicas.argParser(wholeNumber(1, 5)).helpGroup(GROUP));
  command.addOption(ackWait.argParser(wholeNumber(1, 3600)).helpGroup(GROUP));
}

/** The options for connecting to the broker, or undefined if no broker is named. */
export function natsOptions(flags: BrokerFlags): NatsOptions | undefined {
  if (!flags.nats) return undefined;
  return {
    url: flags.nats,
    user: flags.natsUser,
    password: flags.natsPassword,
    token: flags.natsToken,
    creds: flags.natsCreds,
    ca: flags.natsCa,
    cert: flags.natsCert,
    key: flags.natsKey,
    replicas: flags.replicas,
    ackWait: flags.ackWait,
  };
}
