import type { DuckDBInstance } from "@duckdb/node-api";

/** DuckDB fills whatever it is given with cached blocks, so this is what keeps a long run's memory level. */
export const WRITING_MEMORY = "160MB";
const QUERY_MEMORY = "512MB";

/** Runs work that may need more memory than writing does. */
export type Room = <T>(work: () => Promise<T>) => Promise<T>;

/** Raises a writer's memory limit for as long as any query runs. */
export function memoryRoom(instance: DuckDBInstance): Room {
  let queries = 0;
  let settled = Promise.resolve();
  const setLimit = async (limit: string): Promise<void> => {
    const connection = await instance.connect();
    await connection.run(`SET memory_limit = '${limit}'`).finally(() => connection.closeSync());
  };
  // Lowering fails while a commit has more pinned. The limit then stays high until the next query has ended.
  const change = (limit: string): void => {
    settled = settled.then(() => setLimit(limit)).catch(() => {});
  };
  return async (work) => {
    if (queries++ === 0) change(QUERY_MEMORY);
    await settled;
    try {
      return await work();
    } finally {
      if (--queries === 0) change(WRITING_MEMORY);
      await settled;
    }
  };
}
