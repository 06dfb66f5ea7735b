import { LEDGER_TABLES, type LedgerEntry } from "../definitions/ledger.ts";
import { FRAME_TABLES, PLAN_TABLES, type PlanInput, planKey } from "../definitions/plans.ts";
import { SUMMARY_TABLES, type SummaryInput } from "../definitions/summaries.ts";
import { USER_TABLES, type UsersInput } from "../definitions/users.ts";
import type { ResultTable } from "../table.ts";
import type { Block } from "./block.ts";
import { TableBuilder } from "./table-builder.ts";

/**
 * The empty builders that earlier batches left, by table. New ones would grow to megabytes again, and V8 would
 * collect in full after each short batch.
 */
const spares = new Map<string, TableBuilder>();

/** Turns what the simulations of one batch give into blocks of the result tables. */
export class BatchTables {
  /** The keys of the plans and frames that the batch holds, each of them once. */
  readonly planKeys = new Set<string>();
  /** The rows that each table has emitted. */
  readonly rows: Record<string, number> = {};
  private readonly builders = new Map<string, TableBuilder>();

  /** `emit` gets each block once it has about `blockBytes`, and must be done with it when it returns. */
  constructor(
    private readonly blockBytes: number,
    private readonly emit: (block: Block) => void,
  ) {}

  addUsers(input: UsersInput): void {
    this.add(USER_TABLES, input);
  }

  addSummary(input: SummaryInput): void {
    try {
      this.add(SUMMARY_TABLES, input, true);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const { scheme, replicate } = input.key;
      throw new Error(
        `The result of ${scheme} on replicate ${replicate} cannot be stored: ${error.message}.`,
      );
    }
  }

  addEntry(entry: LedgerEntry): void {
    this.add(LEDGER_TABLES, entry);
  }

  addPlan(input: PlanInput): void {
    if (this.isNew(planKey(input.id))) this.add(PLAN_TABLES, input);
    if (input.plan.balanced && this.isNew(planKey(input.id, input.frame))) this.add(FRAME_TABLES, input);
  }

  /** Emits the rows that are still in hand. */
  flush(): void {
    for (const [name, builder] of this.builders) {
      this.emitFrom(builder);
      spares.set(name, builder);
      this.builders.delete(name);
    }
  }

  private open(name: string, table: ResultTable<never>): TableBuilder {
    const builder = spares.get(name) ?? new TableBuilder(name, table);
    spares.delete(name);
    this.builders.set(name, builder);
    return builder;
  }

  private emitFrom(builder: TableBuilder): void {
    const block = builder.take();
    if (!block) return;
    this.rows[block.table] = (this.rows[block.table] ?? 0) + block.rows;
    this.emit(block);
  }

  private isNew(key: string): boolean {
    return this.planKeys.size < this.planKeys.add(key).size;
  }

  private add<Input>(
    tables: Readonly<Record<string, ResultTable<Input>>>,
    input: Input,
    mustBeFinite = false,
  ): void {
    for (const name in tables) {
      const table = tables[name];
      for (const chunk of table.chunks(input)) {
        const rows = table.rows?.(chunk) ?? 1;
        if (rows === 0) continue;
        const builder = this.builders.get(name) ?? this.open(name, table);
        if (builder.wouldExceed(this.blockBytes, rows)) this.emitFrom(builder);
        builder.add(chunk, rows, mustBeFinite);
      }
    }
  }
}
