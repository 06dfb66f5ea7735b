import type { InputError } from "@chromacell/text";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import type { Broker, Bus, BusError } from "./bus.ts";
import type { NatsOptions } from "./nats-options.ts";

/** Queues on a NATS JetStream broker. The client is loaded only when this layer is built. */
export function jetStreamBus(options: NatsOptions): Layer.Layer<Bus | Broker, BusError | InputError> {
  return Effect.promise(() => import("./jetstream/open-jetstream.ts")).pipe(
    Effect.flatMap(({ openJetStream }) => openJetStream(options)),
    Layer.scopedContext,
  );
}
