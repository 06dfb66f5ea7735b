import { readResults } from "@chromacell/store";

/** Every table and view of results. Those that record how a file grew are left out. */
const RESULTS = [
  "ledger",
  "summaries",
  "long_run_summaries",
  "histograms",
  "traffic_summaries",
  "file_results",
  "user_results",
  "user_totals",
  "topologies",
  "patterns",
  "throughput",
  "coverage",
  "gains",
  "user_throughput",
  "traffic",
  "pattern_stats",
  "progress",
];

/** For each table and view, its row count and a hash of every digit of every row, whatever their order. */
export function fingerprint(
  file: string,
  names: readonly string[] = RESULTS,
): Promise<Record<string, string>> {
  return readResults(file, async ({ query }) => {
    const prints: Record<string, string> = {};
    for (const name of names) {
      const [{ rows, hash }] = await query(
        `SELECT count(*) AS rows, sum(hash(t))::TEXT AS hash FROM ${name} t`,
      );
      prints[name] = `${rows} rows, ${hash}`;
    }
    return prints;
  });
}

/** The tables alone, which is quicker. */
export const TABLES = RESULTS.slice(0, 9);
