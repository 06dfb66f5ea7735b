import { Bus } from "@chromacell/bus";
import {
  PatternsMessage,
  patternsQueue,
  TOPOLOGIES,
  TopologiesMessage,
  type Worker,
  work,
} from "@chromacell/protocol";
import * as Effect from "effect/Effect";
import { PlanCache } from "./plan-cache.ts";

export { PlanCache };

/** Turns topologies into patterns. */
export const patternBuilder: Worker = Effect.suspend(() => {
  const cache = new PlanCache();
  return work("pattern-builder", TOPOLOGIES, TopologiesMessage, (message, ticket) => {
    const { order } = message;
    const body = PatternsMessage.encode({ order, plans: cache.plansOf(message) });
    return Effect.flatMap(Bus, (bus) => bus.publish(patternsQueue(order.module), ticket, body));
  });
});
