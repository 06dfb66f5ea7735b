import type { Setup } from "@chromacell/campaign";
import type { HardcoreLayout, LatticeLayout, PoissonLayout } from "@chromacell/geometry";
import type { RadioOptions, UserOptions } from "@chromacell/radio";
import * as Schema from "effect/Schema";
import { Count, Float64s, PositiveCount, structOf } from "./fields.ts";
import { TopologySchema } from "./plan-schema.ts";

const { Finite, Literal, optional, Struct, Union } = Schema;

const generated = { margin: Finite, wrapAround: Schema.Boolean };
const scattered = { ...generated, density: Finite, width: Finite, height: Finite };

const Layout = Union(
  structOf<LatticeLayout>()({
    ...generated,
    kind: Literal("grid", "hex"),
    rows: PositiveCount,
    columns: PositiveCount,
    spacing: Finite,
    perturbation: Finite,
  }),
  structOf<PoissonLayout>()({ ...scattered, kind: Literal("poisson") }),
  structOf<HardcoreLayout>()({ ...scattered, kind: Literal("hardcore"), minDistance: Finite }),
  Struct({ kind: Literal("sites"), topology: TopologySchema }),
);

const Users = structOf<UserOptions>()({
  perStation: Finite,
  edgeRatio: Finite,
  demand: optional(
    structOf<NonNullable<UserOptions["demand"]>>()({ points: Float64s, weights: optional(Float64s) }),
  ),
});

const Propagation = structOf<NonNullable<RadioOptions["propagation"]>>()({
  model: Literal("uma", "umi", "rma"),
  carrierGhz: Finite,
  bandwidthMhz: Finite,
  transmitPowerDbm: Finite,
  noiseFigureDb: Finite,
  stationHeight: Finite,
  userHeight: Finite,
});

const Radio = structOf<RadioOptions>()({
  antennas: PositiveCount,
  usersPerSlot: PositiveCount,
  pathLossExponent: Finite,
  snrDb: Schema.NonNaN,
  interference: Literal("pattern", "all", "active"),
  fading: Literal("gamma", "explicit"),
  scheduler: Literal("random", "fair"),
  farField: Literal("approximate", "exact"),
  pilots: optional(Struct({ coherence: Finite, mmse: Finite })),
  propagation: optional(Propagation),
});

const Patterns = structOf<Setup["patterns"]>()({
  maxDegree: Union(Count, Literal("min", "even", "none")),
  maxSpread: Count,
  frame: PositiveCount,
  dummyUsers: optional(PositiveCount),
  coordinatedShare: Finite,
});

export const SetupSchema: Schema.Schema<Setup> = structOf<Setup>()({
  seed: Schema.Int,
  layout: Layout,
  users: Users,
  radio: Radio,
  patterns: Patterns,
  drops: PositiveCount,
  slots: optional(PositiveCount),
});
