// The folder and its profile were written when folder format 1 came in. Never make them anew: a new format gets its own.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { queryResults } from "../src/index.ts";
import { campaign, runWhole } from "./made-up.ts";
import { profile } from "./profile.ts";
import { openStore, scratch, tamper, withStore } from "./support.ts";

const data = (name) => readFileSync(new URL(`data/${name}`, import.meta.url));
const expected = JSON.parse(String(data("folder-1.json")));
const path = scratch();

function unpack() {
  const folder = path();
  for (const [name, bytes] of Object.entries(unzipSync(data("folder-1.zip")))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return [folder, join(folder, "catalog.duckdb")];
}

/** A checksum's last digits depend on the order of the rows. */
async function expectWhole(folder) {
  const found = await profile(folder);
  for (const [table, columns] of Object.entries(expected))
    for (const [column, sum] of Object.entries(columns)) {
      const [name, value] = [`${table}.${column}`, found[table][column]];
      // That interval was too narrow then.
      if (name === "throughput.outage_ci") expect(value).toBeGreaterThan(sum);
      else expect(Math.abs(value - sum), name).toBeLessThanOrEqual(1e-10 * sum);
    }
}

describe("a result folder of format 1", () => {
  it("opens whole, with its own views and with this release's", async () => {
    const [folder, catalog] = unpack();
    await expectWhole(folder);
    await tamper(catalog, "UPDATE chromacell_folder SET schema_hash = 'stale'; DROP VIEW throughput");
    await expectWhole(folder);
  });

  it("takes more results, beside earlier parts that lack a column", async () => {
    const [folder, catalog] = unpack();
    const [{ part, rows }] = await queryResults(
      folder,
      "SELECT path AS part, row_count AS rows FROM parts WHERE table_name = 'user_results' LIMIT 1",
    );
    const [file, draft] = [join(folder, part), path("earlier.parquet")];
    await tamper(
      ":memory:",
      `COPY (SELECT * EXCLUDE (sinr) FROM read_parquet('${file}', hive_partitioning = false)) TO '${draft}'`,
    );
    renameSync(draft, file);
    const bytes = readFileSync(file);
    const sha256 = createHash("sha256").update(bytes).digest("hex");
    await tamper(
      catalog,
      `UPDATE chromacell_folder SET schema_hash = 'stale';
       UPDATE parts SET bytes = ${bytes.length}, sha256 = '${sha256}' WHERE path = '${part}'`,
    );
    await withStore(folder, (store) => runWhole(store, campaign()));
    expect(await queryResults(folder, "SELECT count(*) AS n FROM user_results WHERE sinr IS NULL")).toEqual([
      { n: rows },
    ]);
    expect(await queryResults(folder, "FROM progress WHERE complete")).toHaveLength(2);
  });

  it("is refused and left untouched once a later release has raised its format", async () => {
    const [folder, catalog] = unpack();
    await tamper(catalog, "UPDATE chromacell_folder SET format_version = 2");
    const bytes = readFileSync(catalog);
    await expect(openStore(folder)).rejects.toThrow("format is 2, newer");
    expect(readFileSync(catalog).equals(bytes)).toBe(true);
  });
});
