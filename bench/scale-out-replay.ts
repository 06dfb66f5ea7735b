import type { Campaign } from "@chromacell/campaign";
import { PlanCache } from "@chromacell/pattern-builder";
import {
  decodeSummaries,
  encodeSummaries,
  type Order,
  PatternsMessage,
  type Result,
  ResultMessage,
  TopologiesMessage,
} from "@chromacell/protocol";
import { topologiesOf } from "@chromacell/topology-generator";
import { runBatch } from "@chromacell/trial-runner";

/** One real batch at each hop, and the processor time that the real services spent on it. */
export interface Recording {
  readonly order: Order;
  readonly topologies: Uint8Array;
  readonly patterns: Uint8Array;
  readonly results: readonly Result[];
  readonly builderMs: number;
  readonly runnerMs: number;
}

export function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export function record(order: Order, { schemes }: Campaign): Recording {
  const start = cpuMs();
  const message = { order, topologies: topologiesOf(order) };
  const plans = new PlanCache().plansOf(message);
  const [topologies, patterns] = [
    TopologiesMessage.encode(message),
    PatternsMessage.encode({ order, plans }),
  ];
  const built = cpuMs();
  const all = [
    ...runBatch(
      { order, plans },
      schemes.map(({ scheme }) => scheme),
    ),
  ];
  const results = all.filter(({ kind }) => kind !== "progress");
  return { order, topologies, patterns, results, builderMs: built - start, runnerMs: cpuMs() - built };
}

/** The recorded results, relabelled for another batch of the same size. */
export function replay({ order, results }: Recording, { from }: Order): Uint8Array[] {
  const shift = <T extends { readonly replicate: number }>(item: T): T => ({
    ...item,
    replicate: item.replicate + from - order.from,
  });
  const count = (order.to - order.from) * order.schemes.length;
  return results.map((result) => {
    if (result.kind === "done")
      return ResultMessage.encode({
        ...result,
        summaries: encodeSummaries(decodeSummaries(result.summaries, count).map(shift)),
      });
    return ResultMessage.encode(
      "labels" in result ? { ...result, labels: result.labels.map(shift) } : result,
    );
  });
}
