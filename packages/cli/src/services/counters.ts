import { SERVICES, type Service, type Tally } from "@chromacell/protocol";

const FIELDS = ["busy", "batches", "failures", "drops"] as const;

/** One thread's counts, in memory that its parent reads without disturbing it. */
export class Counters {
  constructor(
    readonly cells: Float64Array = new Float64Array(
      new SharedArrayBuffer(8 * SERVICES.length * FIELDS.length),
    ),
  ) {}

  add(service: Service, tally: Tally): void {
    for (const field of FIELDS) this.cells[cell(service, field)] += tally[field] ?? 0;
  }

  get(service: Service, field: keyof Tally): number {
    return this.cells[cell(service, field)];
  }
}

function cell(service: Service, field: keyof Tally): number {
  return SERVICES.indexOf(service) * FIELDS.length + FIELDS.indexOf(field);
}
