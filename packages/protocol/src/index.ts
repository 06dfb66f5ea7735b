export { decodeRows, encodeRows } from "./arrow-rows.ts";
export { decodeSummaries, encodeSummaries, type LabelledSummary } from "./arrow-summaries.ts";
export { packFrame } from "./frame.ts";
export { callRoll, enrol, type Member, type Roll, type RunReport, type WorkerReport } from "./members.ts";
export * from "./messages.ts";
export * from "./queues.ts";
export { Rate } from "./rate.ts";
export { SERVICES, type Service } from "./services.ts";
export { Meter, type Tally, type Worker, work } from "./work.ts";
