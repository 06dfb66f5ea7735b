import { SERVICES, type Service, type StuckScheme, type Tally } from "@chromacell/protocol";

const FIELDS = ["busy", "batches", "failures", "drops"] as const;
/** The cell after the counts holds when a user's scheme got control, in ms since the epoch, or 0. */
const MODULE_CELL = SERVICES.length * FIELDS.length;

/** One thread's counts, in memory that its parent reads without disturbing it. */
export class Counters {
  /** The user's scheme and the point that the thread last reported working on. Only the parent sets it. */
  moduleWork?: StuckScheme;

  constructor(
    readonly cells: Float64Array = new Float64Array(new SharedArrayBuffer(8 * (MODULE_CELL + 1))),
  ) {}

  add(service: Service, tally: Tally): void {
    for (const field of FIELDS) this.cells[cell(service, field)] += tally[field] ?? 0;
  }

  get(service: Service, field: keyof Tally): number {
    return this.cells[cell(service, field)];
  }

  /** Notes that a user's scheme gets control now, or that the runner has it back. */
  markModule(hasControl: boolean): void {
    this.cells[MODULE_CELL] = hasControl ? Date.now() : 0;
  }

  /** How long a user's scheme has had control; 0 if none has. */
  secondsInModule(): number {
    const since = this.cells[MODULE_CELL];
    return since === 0 ? 0 : (Date.now() - since) / 1000;
  }
}

function cell(service: Service, field: keyof Tally): number {
  return SERVICES.indexOf(service) * FIELDS.length + FIELDS.indexOf(field);
}
