import { readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { queryResults } from "@chromacell/store";
import { expect } from "vitest";

/** Every file in a result folder, but for its bookkeeping, what is set aside, and the parts that have no rows. */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath ?? entry.path, entry.name)).replaceAll(sep, "/"))
    .filter((path) => !/^catalog\.duckdb(\.id-\w+)?$|^receipts\/|^set-aside\/|\/0{9}\.parquet$/.test(path))
    .sort();
}

/** The folder holds the parts that its catalogue lists, and nothing else. */
export async function expectNoStrays(folder, maySetAside = false) {
  const listed = await queryResults(folder, "SELECT path FROM parts ORDER BY path");
  expect(filesIn(folder)).toEqual(listed.map(({ path }) => path));
  expect(
    readdirSync(folder).filter((name) => ["staging", ...(maySetAside ? [] : ["set-aside"])].includes(name)),
  ).toEqual([]);
}
