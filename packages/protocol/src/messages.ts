import type { Topology } from "@chromacell/geometry";
import type { PatternStats, Plan } from "@chromacell/patterns";
import { RESULT_TABLES, type StagedFile } from "@chromacell/tables";
import * as Schema from "effect/Schema";
import { type Codec, codecOf } from "./codec.ts";
import { Bytes, Count, PositiveCount, Text } from "./fields.ts";
import { type Order, OrderSchema, plannedReplicates } from "./order.ts";
import { PatternStatsSchema, PlanSchema, TopologySchema } from "./plan-schema.ts";

/** For each piece of an order, a topology for each of its `plannedReplicates`. */
export interface Topologies {
  readonly order: Order;
  readonly topologies: readonly (readonly Topology[])[];
}

export interface BuiltPlan {
  readonly plan: Plan;
  readonly stats: PatternStats;
}

/** For each piece of an order, a plan for each of its topologies. */
export interface Patterns {
  readonly order: Order;
  readonly plans: readonly (readonly BuiltPlan[])[];
}

/** A slice of one table's Parquet file. */
export interface Part {
  readonly kind: "part";
  /** Tells the parts of two runners apart, when both were given the batch. */
  readonly execution: string;
  readonly part: number;
  readonly table: string;
  readonly bytes: Uint8Array;
  /** The slice's place in its Parquet file. */
  readonly offset: number;
}

/** The last message of a batch. */
export interface Done {
  readonly kind: "done";
  readonly execution: string;
  /** How many parts went before. */
  readonly parts: number;
  /** How many replicates were run, counted through the pieces. It is fewer than ordered after a deadline. */
  readonly replicates: number;
  /** The time that they took, from which later batches are sized. */
  readonly seconds: number;
  /** The rows of each table that has any. */
  readonly rows: Readonly<Record<string, number>>;
  /** Sentences that tell of requests by a user's scheme which had no effect. */
  readonly warnings?: readonly string[];
  readonly files: readonly StagedFile[];
}

export type Result =
  | Part
  | Done
  | { readonly kind: "progress"; readonly drops: number }
  | { readonly kind: "failed"; readonly cause: string; readonly retry: boolean };

const { Array: List, Literal, Struct } = Schema;

const fits = ({ pieces }: Order, lists: readonly (readonly unknown[])[]): true | string =>
  (lists.length === pieces.length &&
    pieces.every((piece, i) => lists[i].length === plannedReplicates(piece).length)) ||
  "it does not have one topology for each replicate";

// These two become part of a file's name, so neither may be free text.
const Execution = Schema.String.pipe(Schema.pattern(/^[0-9a-f]{16,32}$/));
const Table = Literal(...Object.keys(RESULT_TABLES));

export const OrderMessage: Codec<Order> = codecOf(OrderSchema);

export const TopologiesMessage: Codec<Topologies> = codecOf(
  Struct({ order: OrderSchema, topologies: List(List(TopologySchema)) }).pipe(
    Schema.filter(({ order, topologies }) => fits(order, topologies)),
  ),
);

export const PatternsMessage: Codec<Patterns> = codecOf(
  Struct({
    order: OrderSchema,
    plans: List(List(Struct({ plan: PlanSchema, stats: PatternStatsSchema }))),
  }).pipe(Schema.filter(({ order, plans }) => fits(order, plans))),
);

export const ResultMessage: Codec<Result> = codecOf<Result>(
  Schema.Union(
    Struct({
      kind: Literal("part"),
      execution: Execution,
      part: Count,
      table: Table,
      bytes: Bytes,
      offset: Count,
    }),
    Struct({
      kind: Literal("done"),
      execution: Execution,
      parts: Count,
      replicates: PositiveCount,
      seconds: Schema.Finite.pipe(Schema.nonNegative()),
      rows: Schema.Record({ key: Schema.String, value: Count }),
      warnings: Schema.optional(List(Text)),
      files: List(Struct({ table: Table, bytes: PositiveCount, sha256: Text })),
    }),
    Struct({ kind: Literal("progress"), drops: Schema.NonNegative }),
    Struct({ kind: Literal("failed"), cause: Text, retry: Schema.Boolean }),
  ),
);
