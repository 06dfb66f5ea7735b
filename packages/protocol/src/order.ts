import type { Setup } from "@chromacell/campaign";
import { sharesPlan } from "@chromacell/campaign/setup";
import * as Schema from "effect/Schema";
import { Count, Text } from "./fields.ts";
import { SetupSchema } from "./setup-schema.ts";

export const MAX_BATCH_REPLICATES = 65_536;
/** An order of this many pieces still fits one broker message. */
export const MAX_BATCH_PIECES = 1000;

/** What one scheme lacks on some replicates. */
export interface SchemeWork {
  readonly name: string;
  /** Its per-user rows start at this drop. */
  readonly rowsFrom: number;
  /** False if its summary is stored already, so that only rows are wanted. */
  readonly isNew: boolean;
}

/** The replicates `from` up to `to` of one point. */
export interface Piece {
  readonly pointId: string;
  readonly setup: Setup;
  readonly from: number;
  readonly to: number;
  readonly schemes: readonly SchemeWork[];
}

/** A batch of work. Its pieces may be of different points. */
export interface Order {
  readonly pieces: readonly Piece[];
  /** The hash of the code of the one scheme, if that is a user's module. Code itself never travels. */
  readonly module?: string;
  /** The first this many drops of each point, counted through its replicates, give rows. */
  readonly rowDrops: number;
  /** With `staged` the runner writes its parts into the result folder if it can reach it. With `parquet` it always sends them. */
  readonly output: "staged" | "parquet";
  /** Hashes of the names that lead to the result folder. */
  readonly folderHints?: readonly string[];
  /** After this long a runner starts no further replicate, and the rest is ordered again. */
  readonly deadlineSeconds: number;
  /** How often a runner says how far it is. */
  readonly progressSeconds: number;
}

/** How many of a replicate's drops keep per-user rows, when the first `rowDrops` drops of its point do. */
export function rowsTo({ drops }: Pick<Setup, "drops">, rowDrops: number, replicate: number): number {
  return Math.max(0, Math.min(drops, rowDrops - replicate * drops));
}

/** The replicates whose topologies and plans a piece needs. */
export function plannedReplicates({ setup, from, to }: Piece): number[] {
  return sharesPlan(setup) ? [0] : Array.from({ length: to - from }, (_, i) => from + i);
}

export function replicatesIn(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { from, to }) => sum + to - from, 0);
}

const { Array: List, Literal, Struct } = Schema;
const Hash = Schema.String.pipe(Schema.pattern(/^[0-9a-f]{8,64}$/));

const PieceSchema: Schema.Schema<Piece> = Struct({
  pointId: Hash,
  setup: SetupSchema,
  from: Count,
  to: Count,
  schemes: List(Struct({ name: Text, rowsFrom: Count, isNew: Schema.Boolean })).pipe(Schema.minItems(1)),
});

export const OrderSchema: Schema.Schema<Order> = Struct({
  pieces: List(PieceSchema).pipe(Schema.minItems(1), Schema.maxItems(MAX_BATCH_PIECES)),
  module: Schema.optional(Hash),
  rowDrops: Schema.NonNegative,
  output: Literal("staged", "parquet"),
  folderHints: Schema.optional(List(Hash)),
  deadlineSeconds: Schema.NonNegative,
  progressSeconds: Schema.NonNegative,
}).pipe(
  Schema.filter(
    ({ pieces }) =>
      (pieces.every(({ from, to }) => from < to) && replicatesIn(pieces) <= MAX_BATCH_REPLICATES) ||
      `a batch has 1 to ${MAX_BATCH_REPLICATES} replicates`,
  ),
);
