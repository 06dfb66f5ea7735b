import type { DuckDBInstance } from "@duckdb/node-api";

/** DuckDB fills whatever it is given with cached blocks, so this is what keeps a long run's memory level. */
export const WRITING_MEMORY = "160MB";
const QUERY_MEMORY = "512MB";

/** Queries come in bursts, and a change of the limit costs as much as a small one. */
const LINGER_MS = 50;

/** Runs work that may need more memory than writing does. */
export type Room = <T>(work: () => Promise<T>) => Promise<T>;

/** Raises a writer's memory limit for as long as queries run. It must be closed before its database. */
export function memoryRoom(instance: DuckDBInstance): { room: Room; close: () => Promise<void> } {
  let queries = 0;
  let lowering: NodeJS.Timeout | undefined;
  let settled = Promise.resolve();
  const setLimit = async (limit: string): Promise<void> => {
    const connection = await instance.connect();
    await connection.run(`SET memory_limit = '${limit}'`).finally(() => connection.closeSync());
  };
  // Lowering fails while a commit has more pinned. The limit then stays high until the next query has ended.
  const change = (limit: string): void => {
    settled = settled.then(() => setLimit(limit)).catch(() => {});
  };
  const lower = (): void => {
    lowering = undefined;
    change(WRITING_MEMORY);
  };
  const room: Room = async (work) => {
    if (queries++ === 0 && !lowering) change(QUERY_MEMORY);
    clearTimeout(lowering);
    await settled;
    try {
      return await work();
    } finally {
      if (--queries === 0) lowering = setTimeout(lower, LINGER_MS);
    }
  };
  const close = (): Promise<void> => {
    clearTimeout(lowering);
    return settled;
  };
  return { room, close };
}
