import type { Results } from "../types.ts";

/** A sentence that says how much of a file's work is missing; undefined if none is. */
export async function unfinishedNote(results: Pick<Results, "query">): Promise<string | undefined> {
  const [{ points, open, done, planned }] = await results.query(
    `SELECT count(*) AS points, count(*) FILTER (NOT complete) AS open, sum(done) AS done, sum(planned) AS planned
     FROM progress`,
  );
  if (open === 0) return undefined;
  return `Unfinished: ${done} of ${planned} replicates are done, and ${open} of ${points} points lack some. The view progress has each point.`;
}
