import { LEDGER_TABLES, type LedgerEntry } from "../definitions/ledger.ts";
import { FRAME_TABLES, PLAN_TABLES, type PlanInput } from "../definitions/plans.ts";
import { SUMMARY_TABLES, type SummaryInput } from "../definitions/summaries.ts";
import { USER_TABLES, type UsersInput } from "../definitions/users.ts";
import type { ResultTable } from "../table.ts";
import type { Block } from "./block.ts";
import { TableBuilder } from "./table-builder.ts";

/** A block of this size has about the 122,880 per-user rows that DuckDB reads as one unit. */
const BLOCK_BYTES = 8_000_000;

/** Turns what the simulations of one batch give into blocks of the result tables. */
export class BatchTables {
  /** The keys of the plans and frames that the batch holds, each of them once. */
  private readonly planKeys = new Set<string>();
  /** The rows that each table has emitted. */
  readonly rows: Record<string, number> = {};
  private readonly builders = new Map<string, TableBuilder>();

  constructor(private readonly emit: (block: Block) => void) {}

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
    if (this.isNew(input.id)) this.add(PLAN_TABLES, input);
    if (input.plan.balanced && this.isNew(`${input.id}/${input.frame}`)) this.add(FRAME_TABLES, input);
  }

  /** Emits the rows that are still in hand. */
  flush(): void {
    for (const builder of this.builders.values()) this.emitFrom(builder);
  }

  private open(name: string, table: ResultTable<never>): TableBuilder {
    const builder = new TableBuilder(name, table);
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
        if (builder.wouldExceed(BLOCK_BYTES, rows)) this.emitFrom(builder);
        builder.add(chunk, rows, mustBeFinite);
      }
    }
  }
}
