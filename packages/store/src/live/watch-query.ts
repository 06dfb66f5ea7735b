import { setTimeout } from "node:timers/promises";
import type { DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";

/** Of the memory that queries share with the writer, what may be of the kind that cannot spill to disk. */
const UNSPILLABLE_BYTES = 160e6;
const INTERVAL_MS = 25;

export const TOO_MUCH_MEMORY =
  "The query was stopped, as it needs more memory than a run can spare. Ask for less, or wait for the run's end.";

export interface Watch {
  /** True once the query has been interrupted for its memory. */
  readonly needsTooMuch: () => boolean;
  readonly end: () => Promise<void>;
}

/** Interrupts a query that is no longer wanted, or that would leave the writer no memory to commit with. */
export async function watchQuery(
  instance: DuckDBInstance,
  query: DuckDBConnection,
  isWanted: () => boolean,
): Promise<Watch> {
  const own = await instance.connect();
  const isOverBudget = (): Promise<boolean> =>
    own
      .runAndReadAll(
        `FROM duckdb_memory() WHERE tag = 'ALLOCATOR' AND memory_usage_bytes > ${UNSPILLABLE_BYTES}`,
      )
      .then(
        (found) => found.currentRowCount > 0,
        () => true,
      );
  let [isRunning, needsTooMuch] = [true, false];
  const watching = (async () => {
    for (await setTimeout(INTERVAL_MS); isRunning; await setTimeout(INTERVAL_MS)) {
      needsTooMuch ||= await isOverBudget();
      // Repeated, because an interrupt that comes between two steps of a query is forgotten.
      if (needsTooMuch || !isWanted()) query.interrupt();
    }
    own.closeSync();
  })();
  return {
    needsTooMuch: () => needsTooMuch,
    end: () => {
      isRunning = false;
      return watching;
    },
  };
}
