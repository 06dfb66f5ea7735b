import type { NatsOptions } from "@chromacell/bus";
import { InputError } from "@chromacell/text";
import { type BrokerFlags, natsOptions } from "./broker-flags.ts";

export function requiredBroker(flags: BrokerFlags): NatsOptions {
  const options = natsOptions(flags);
  if (!options) throw new InputError("No broker is named. Give --nats URL, or set NATS_URL.");
  return options;
}
