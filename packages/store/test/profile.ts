import { readResults } from "../src/index.ts";

function weight(value) {
  if (value === null) return 0;
  if (Array.isArray(value)) return value.reduce((total, item, i) => total + (i + 1) * weight(item), 1);
  if (typeof value === "string") return weight([...Buffer.from(value)]);
  return 1 + Math.min(Math.abs(Number(value)), 1e6);
}

/** The profiles were made before the view had further metrics. */
const STORED_METRICS = "WHERE metric IN ('edge_throughput', 'sum_throughput', 'mean', 'edge_mean')";

/** For each table and view, its rows and a checksum of each column, by arithmetic that no DuckDB release can change. */
export function profile(file, names?: string[], where = "true") {
  return readResults(file, async ({ query }) => {
    const tables = {};
    for (const name of names ?? (await query("SHOW TABLES")).map((table) => table.name)) {
      const rows = await query(`FROM ${name} ${name === "gains" ? STORED_METRICS : `WHERE ${where}`}`);
      const sums = Object.keys(rows[0] ?? {}).map((column) => [
        column,
        rows.reduce((total, row) => total + weight(row[column]), 0),
      ]);
      tables[name] = { "#": rows.length, ...Object.fromEntries(sums) };
    }
    return tables;
  });
}
