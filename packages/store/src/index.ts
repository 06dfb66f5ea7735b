export { type ExportedTable, type ExportOptions, exportResults } from "./export/export-results.ts";
export { readPlan } from "./read/read-plan.ts";
export { queryResults, readResults } from "./read/read-results.ts";
export { unfinishedNote } from "./read/unfinished.ts";
export { Store, type StoreService, storeLayer } from "./store.ts";
export { StoreError } from "./store-error.ts";
export { studentT } from "./student-t.ts";
export type * from "./types.ts";
export { writeValidation } from "./write/write-validation.ts";
