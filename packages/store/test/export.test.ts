import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@chromacell/text";
import { tableFromIPC, Vector } from "apache-arrow";
import { beforeAll, describe, expect, it } from "vitest";
import { exportResults, queryResults, readResults } from "../src/index.ts";
import { campaign, point, runWhole } from "./made-up.ts";
import { scratch, withStore } from "./support.ts";

const path = scratch();
const file = path();
const NAME = `=1+1 </script><b>'", é`;
const PARAMETERS = "campaign, seed, model_version, layout, snr_db, bandwidth_mhz, frame, drops, slots";

beforeAll(async () => {
  const points = [point(1), point(2, { slots: 100, bandwidth_mhz: 20 })];
  await withStore(file, async (store) => {
    await runWhole(store, campaign({ name: NAME, points, replicates: 3 }));
    // More than one chunk.
    await store.query("INSERT INTO user_results SELECT user_results.* FROM user_results, range(2)");
  });
});

const source = (table) =>
  /^user_(results|totals)$|summaries$/.test(table)
    ? `SELECT t.*, ${PARAMETERS} FROM ${table} t JOIN points USING (point_id)`
    : `FROM ${table}`;
const plain = (value) =>
  value instanceof Vector ? [...value] : typeof value === "bigint" ? Number(value) : value;
const asText = (rows) =>
  rows
    .map((row) =>
      Object.entries(row)
        .map(([name, value]) => `${name}=${plain(value)}`)
        .join(),
    )
    .sort();
const columnsOf = (csv) => readFileSync(csv, "utf8").split("\n", 1)[0].split(",");

describe("exportResults", () => {
  it("writes Parquet that reads back equal to the tables, with the parameters beside the rows", async () => {
    const exported = await exportResults(file, { out: path("it's parquet") });
    expect(exported.map(({ table }) => table)).toEqual(
      expect.arrayContaining(["user_results", "throughput", "points"]),
    );
    await readResults(file, async ({ query }) => {
      for (const { table, file: written, rows } of exported) {
        const expected = await query(source(table));
        expect(rows, table).toBeGreaterThan(0);
        expect(rows, table).toBe(expected.length);
        expect(asText(await query("FROM read_parquet($1)", [written])), table).toEqual(asText(expected));
      }
    });
  });

  it("writes Arrow that reads back equal to the tables", async () => {
    const exported = await exportResults(file, { out: path("arrow"), format: "arrow" });
    await readResults(file, async ({ query }) => {
      for (const { table, file: written } of exported) {
        const rows = tableFromIPC(readFileSync(written))
          .toArray()
          .map((row) => row.toJSON());
        expect(asText(rows), table).toEqual(asText(await query(source(table))));
      }
    });
  });

  it("gives an empty table its columns", async () => {
    const options = { out: path("empty"), format: "arrow", tables: ["validation_curves"] };
    const table = tableFromIPC(readFileSync((await exportResults(file, options))[0].file));
    expect([table.numRows, table.schema.fields[0].name]).toEqual([0, "figure"]);
  });

  it("writes CSV with every digit, in which a formula stays text", async () => {
    const [{ file: csv }] = await exportResults(file, {
      out: path("csv"),
      format: "csv",
      tables: ["throughput"],
    });
    const read = (from) => queryResults(file, `SELECT campaign, edge_throughput FROM ${from} ORDER BY 2`);
    const expected = (await read("throughput")).map((row) => ({ ...row, campaign: `'${NAME}` }));
    expect(await read(`read_csv('${csv}', header = true, delim = ',', quote = '"', escape = '"')`)).toEqual(
      expected,
    );
  });

  it.each([
    ["varying", ["geometry_sinr_db", "bandwidth_mhz", "slots"]],
    ["none", ["cluster_stations", "received_power_dbm", "geometry_sinr_db"]],
  ])("can put %s parameters beside the rows", async (parameters, last) => {
    const [written] = await exportResults(file, {
      out: path(parameters),
      format: "csv",
      tables: ["user_results"],
      parameters,
    });
    expect(columnsOf(written.file).slice(-3)).toEqual(last);
  });

  it("refuses a misspelt table, an unknown format, and a folder that is a file, before writing anything", async () => {
    const out = path("refused");
    await expect(exportResults(file, { out, tables: ["points", "gain"] })).rejects.toThrow(
      "Did you mean gains?",
    );
    await expect(exportResults(file, { out, format: "xlsx" })).rejects.toThrow(InputError);
    expect(existsSync(out)).toBe(false);
    writeFileSync(out, "mine");
    await expect(exportResults(file, { out })).rejects.toThrow("cannot be made a folder");
  });

  it("says who holds a file that is being written", async () => {
    const out = path("held");
    await withStore(file, () =>
      expect(exportResults(file, { out })).rejects.toThrow(`process ${process.pid}`),
    );
    expect(readdirSync(join(out, ".."))).not.toContain("held");
  });
});
