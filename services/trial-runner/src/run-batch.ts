import { sharesPlan } from "@chromacell/campaign/setup";
import { type BuiltPlan, type Order, type Piece, rowsTo } from "@chromacell/protocol";
import {
  builtInSchemes,
  findLoad,
  roughLoad,
  type Scheme,
  simulate,
  type Trial,
  type TrialEvent,
} from "@chromacell/radio";
import { type BatchTables, planIdOf, type ResultKey } from "@chromacell/tables";

const MAX_WARNINGS = 10;

/** Users' modules that this runner loaded itself, by the hash of their code. */
export type Modules = ReadonlyMap<string, Scheme>;

/** Gives the plans of an order's piece, by replicate. */
export type PlanSource = (piece: Piece, index: number) => (replicate: number) => BuiltPlan;

/** How far a batch has come. */
export interface Step {
  readonly pointId: string;
  readonly drops: number;
  readonly replicates: number;
  /** True between two replicates, where the batch may end early. */
  readonly canEnd: boolean;
}

function schemesOf({ schemes }: Piece, module: string | undefined, modules: Modules): Scheme[] {
  return schemes.map(({ name }) => {
    const scheme = module ? modules.get(module) : builtInSchemes.get(name);
    if (scheme?.name !== name) throw new Error(`A trial runner does not have the scheme "${name}".`);
    return scheme;
  });
}

/** `load` is the one that was found for a utilisation. Without it, a guess stands in, which will do for an estimate. */
export function trialOf({ setup }: Pick<Piece, "setup">, replicate: number, load?: number): Trial {
  const { traffic, ...rest } = setup;
  if (!traffic) return { ...rest, replicate };
  return { ...rest, replicate, traffic: { ...traffic, offeredMbps: load ?? roughLoad(traffic) } };
}

/** The loads that this thread has found, by point. */
const loads = new Map<string, number>();
const MAX_LOADS = 100_000;

/** The load of a point that gives a utilisation. It yields `step` while it searches. */
function* loadOf(
  { pointId, setup }: Piece,
  built: () => BuiltPlan,
  step: Step,
): Generator<Step, number | undefined> {
  const { traffic } = setup;
  if (!traffic?.utilization || loads.has(pointId)) return loads.get(pointId);
  const { utilization } = traffic;
  const context = { sites: built().plan.topology, pause: step };
  const load = yield* findLoad({ ...setup, traffic: { ...traffic, utilization } }, context);
  if (loads.size >= MAX_LOADS) loads.clear();
  loads.set(pointId, load);
  return load;
}

const planIds = new WeakMap<BuiltPlan, string>();

/** The results keep the plan of a point's first replicate, and of each other one that has its own plan and rows. */
function keepPlan(
  tables: BatchTables,
  piece: Piece,
  replicate: number,
  hasRows: boolean,
  built: BuiltPlan,
): string | undefined {
  if (replicate > 0 && (sharesPlan(piece.setup) || !hasRows)) return undefined;
  // Most points of a sweep share their plans, so each is hashed once.
  if (!planIds.has(built)) planIds.set(built, planIdOf(built.plan));
  const id = planIds.get(built) as string;
  tables.addPlan({ id, plan: built.plan, frame: piece.setup.patterns.frame });
  return id;
}

/** A piece of a batch, and where its results go. */
interface Job {
  readonly piece: Piece;
  readonly load?: number;
  readonly schemes: readonly Scheme[];
  readonly rowDrops: number;
  readonly tables: BatchTables;
  readonly warnings: Set<string>;
}

/**
 * This is a generator of its own, so that a batch which is abandoned closes its simulation too. It is no closure,
 * because V8 would take each one's generators for a new kind of object, and compile their caller again.
 */
function* runReplicate(
  { piece, load, schemes, rowDrops, tables, warnings }: Job,
  replicate: number,
  built: BuiltPlan,
  keys: readonly ResultKey[],
): Generator<TrialEvent> {
  const end = rowsTo(piece.setup, rowDrops, replicate);
  const runs = schemes.map((scheme, i) => ({ scheme, rowsFrom: piece.schemes[i].rowsFrom, rowsTo: end }));
  const summaries = yield* simulate(built.plan, trialOf(piece, replicate, load), runs);
  const planId = keepPlan(tables, piece, replicate, end > 0, built);
  for (const [i, key] of keys.entries()) {
    for (const warning of summaries[i].warnings ?? [])
      if (warnings.size < MAX_WARNINGS) warnings.add(warning);
    if (piece.schemes[i].isNew) tables.addSummary({ key, summary: summaries[i], stats: built.stats });
    tables.addEntry({ key, rowDrops: end, planId });
  }
}

/** Simulates a batch into `tables`. It yields every few tens of milliseconds, and after each replicate. */
export function* runBatch(
  order: Pick<Order, "pieces" | "module" | "rowDrops">,
  plans: PlanSource,
  modules: Modules,
  tables: BatchTables,
  warnings: Set<string>,
): Generator<Step, void> {
  let [drops, replicates] = [0, 0];
  for (const [index, piece] of order.pieces.entries()) {
    const { pointId, setup } = piece;
    const schemes = schemesOf(piece, order.module, modules);
    const planOf = plans(piece, index);
    const start = { pointId, drops, replicates, canEnd: false };
    yield start;
    const load = yield* loadOf(piece, () => planOf(piece.from), start);
    const job = { piece, load, schemes, rowDrops: order.rowDrops, tables, warnings };
    for (let replicate = piece.from; replicate < piece.to; replicate++) {
      const keys = schemes.map(({ name }) => ({ pointId, scheme: name, replicate }));
      let dropsDone = 0;
      for (const event of runReplicate(job, replicate, planOf(replicate), keys)) {
        if (event.kind === "progress") dropsDone = event.drops;
        else tables.addUsers({ key: keys[event.run], event });
        yield { pointId, drops: drops + dropsDone, replicates, canEnd: false };
      }
      drops += setup.drops;
      yield { pointId, drops, replicates: ++replicates, canEnd: true };
    }
  }
}
