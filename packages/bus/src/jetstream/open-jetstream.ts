import type { InputError } from "@chromacell/text";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { Broker, Bus, BusError } from "../bus.ts";
import type { NatsOptions } from "../nats-options.ts";
import { broker } from "./broker.ts";
import { connect } from "./connect.ts";
import { consumer } from "./consumer.ts";
import { link } from "./link.ts";
import { publisher } from "./publisher.ts";

export function openJetStream(
  options: NatsOptions,
): Effect.Effect<Context.Context<Bus | Broker>, BusError | InputError, Scope.Scope> {
  return Effect.gen(function* () {
    const connection = yield* connect(options);
    if (!connection.nats.info?.jetstream)
      return yield* new BusError({
        message: `The broker at ${connection.where} has no JetStream. Start it with "nats-server -js".`,
      });
    const linked = yield* link(connection, options);
    return Context.make(Bus, { publish: publisher(linked), consume: consumer(linked) }).pipe(
      Context.add(Broker, broker(linked)),
    );
  });
}
