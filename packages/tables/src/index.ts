import { LEDGER_TABLES } from "./definitions/ledger.ts";
import { FRAME_TABLES, PLAN_TABLES } from "./definitions/plans.ts";
import { SUMMARY_TABLES } from "./definitions/summaries.ts";
import { USER_TABLES } from "./definitions/users.ts";
import type { ResultTable } from "./table.ts";

export type { ResultKey } from "./definitions/key.ts";
export { EQUIPMENT_COLUMNS, planIdOf, type StoredPlan } from "./definitions/plans.ts";
export { BatchTables } from "./gather/batch-tables.ts";
export type { Block } from "./gather/block.ts";
export {
  folderHints,
  MAX_FOLDER_DEPTH,
  nameHint,
  type StagedFile,
  stagedName,
  stagingFolder,
  stagingMark,
} from "./staging.ts";
export { FRAME_TABLES, PLAN_TABLES, SUMMARY_TABLES, USER_TABLES };

/**
 * Every table that runners fill. A column added to one of them reaches the result file,
 * the result folder and the exports with no other change.
 */
export const RESULT_TABLES: Readonly<Record<string, ResultTable<never>>> = {
  ...LEDGER_TABLES,
  ...SUMMARY_TABLES,
  ...USER_TABLES,
  ...PLAN_TABLES,
  ...FRAME_TABLES,
};
