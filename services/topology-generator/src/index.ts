import { Bus } from "@chromacell/bus";
import type { Setup } from "@chromacell/campaign";
import { generateTopology, type Topology } from "@chromacell/geometry";
import {
  type Handler,
  ORDERS,
  type Order,
  OrderMessage,
  plannedReplicates,
  TOPOLOGIES,
  type Topologies,
  TopologiesMessage,
  type Worker,
  work,
} from "@chromacell/protocol";
import { Random } from "@chromacell/random";
import * as Effect from "effect/Effect";

/** A replicate's stations: those of the site file, or a layout drawn from the replicate's own random stream. */
export function topologyOf({ layout, seed }: Setup, replicate: number): Topology {
  if (layout.kind === "sites") return layout.topology;
  return generateTopology(layout, new Random(seed, replicate, "topology"));
}

function topologiesOf(order: Order): Topologies {
  const topologies = order.pieces.map((piece) =>
    plannedReplicates(piece).map((replicate) => topologyOf(piece.setup, replicate)),
  );
  return { order, topologies };
}

const publishTopologies: Handler<Topologies> = (message, ticket) =>
  Effect.flatMap(Bus, (bus) => bus.publish(TOPOLOGIES, ticket, TopologiesMessage.encode(message)));

/** Turns orders into topologies. They go to `next` where this process hosts the pattern builder, else to the bus. */
export function topologyGenerator(next: Handler<Topologies> = publishTopologies): Worker {
  return work("topology-generator", ORDERS, OrderMessage, (order, ticket) =>
    next(topologiesOf(order), ticket),
  );
}
