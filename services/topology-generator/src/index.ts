import { Bus } from "@chromacell/bus";
import { generateTopology, type Topology } from "@chromacell/geometry";
import {
  ORDERS,
  type Order,
  OrderMessage,
  TOPOLOGIES,
  TopologiesMessage,
  type Worker,
  work,
} from "@chromacell/protocol";
import { Random } from "@chromacell/random";
import * as Effect from "effect/Effect";

export function topologiesOf({ setup: { layout, seed }, from, to }: Order): Topology[] {
  if (layout.kind === "sites") return [layout.topology];
  return Array.from({ length: to - from }, (_, i) =>
    generateTopology(layout, new Random(seed, from + i, "topology")),
  );
}

/** Turns orders into topologies. */
export const topologyGenerator: Worker = work("topology-generator", ORDERS, OrderMessage, (order, ticket) =>
  Effect.flatMap(Bus, (bus) =>
    bus.publish(TOPOLOGIES, ticket, TopologiesMessage.encode({ order, topologies: topologiesOf(order) })),
  ),
);
