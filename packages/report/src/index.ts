export type { ReportOptions } from "./report-options.ts";
export { type WrittenReport, writePage, writeReport } from "./write-report.ts";
