import type { Row, RowBatch } from "../types.ts";

export async function collectRows(batches: AsyncIterable<RowBatch>): Promise<Row[]> {
  const objects: Row[] = [];
  for await (const { columns, rows } of batches)
    for (const row of rows) objects.push(Object.fromEntries(columns.map((name, i) => [name, row[i]])));
  return objects;
}
