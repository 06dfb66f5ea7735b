// The Parquet is read back by a reader that shares no code with it.
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, describe, expect, it } from "vitest";
import { Random } from "../../random/src/index.ts";
import { TableBuilder } from "../src/gather/table-builder.ts";
import { BatchTables } from "../src/index.ts";
import { encodeValues } from "../src/parquet/column-values.ts";
import { ParquetWriter } from "../src/parquet/parquet-writer.ts";

const folder = mkdtempSync(join(tmpdir(), "tables-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
const random = new Random(1, 0, "encodings");
const pick = (items) => items[random.below(items.length)];
const times = (length, make) => Array.from({ length }, make);

/** Numbers in runs of random lengths, from a range of a random width. */
function integers(rows) {
  const [width, run, least] = [2 ** random.below(31), pick([1, 3, 9, 200]), pick([0, -5, 70_000])];
  let value = least;
  return times(rows, () => {
    if (random.below(run) === 0) value = least + random.below(width);
    return value;
  });
}

const MAKERS = {
  BOOLEAN: (rows) => times(rows, () => random.below(2)),
  INTEGER: integers,
  BIGINT: () => pick([0, 2 ** 40, -3]),
  FLOAT: (rows) => times(rows, () => Math.fround(random.uniform())),
  DOUBLE: (rows) =>
    pick([integers(rows), times(rows, () => random.uniform()), pick([0.25, -0, 0, Infinity])]),
  VARCHAR: () => pick(["a", "", "基站 with a name longer than twelve bytes", String(random.uniform())]),
  "INTEGER[]": (rows) => lists(rows, integers),
  "DOUBLE[]": (rows) => lists(rows, (count) => times(count, () => pick([1, 2, 0.5]))),
  "DECIMAL(16,15)[]": (rows) => lists(rows, (count) => times(count, () => random.below(1025) / 1024)),
};

function lists(rows, items) {
  let end = 0;
  const ends = times(rows, () => (end += random.below(4)));
  return { ends, items: items(end) };
}

function valueAt(type, cell, row) {
  if (cell === undefined) return null;
  if (cell.ends) return cell.items.slice(cell.ends[row - 1] ?? 0, cell.ends[row]);
  const value = Array.isArray(cell) ? cell[row] : cell;
  return type === "BOOLEAN" ? value === 1 : value;
}

/** Fills a table of every type in several blocks. Gives its rows, as lists of values. */
function fill(emit) {
  const types = Object.keys(MAKERS);
  const columns = Object.fromEntries(types.map((type, i) => [`c${i}`, [type, "", (chunk) => chunk[i]]]));
  const builder = new TableBuilder("t", { columns });
  const expected = [];
  for (let block = 0; block < 12; block++) {
    const nulls = pick([0, 0.3, 1]);
    for (let chunks = 1 + random.below(4); chunks > 0; chunks--) {
      const rows = pick([1, 7, 8, 9, 700]);
      const chunk = types.map((type) => (random.uniform() < nulls ? undefined : MAKERS[type](rows)));
      builder.add(chunk, rows, false);
      expected.push(...times(rows, (_, row) => types.map((type, i) => valueAt(type, chunk[i], row))));
    }
    emit(builder.take());
  }
  return expected;
}

const plain = (value) => (typeof value === "bigint" ? Number(value) : (value?.toJSON?.() ?? value));

describe("random tables of every type", () => {
  it("come back from Parquet through DuckDB, and are filtered rightly by their statistics", async () => {
    const connection = await (await DuckDBInstance.create()).connect();
    for (let trial = 0; trial < 8; trial++) {
      const file = join(folder, `${trial}.parquet`);
      const writer = new ParquetWriter((bytes) => appendFileSync(file, bytes));
      const expected = fill((block) => writer.add(block));
      writer.end();
      const read = async (where) =>
        (
          await connection.runAndReadAll(
            `SELECT * REPLACE (c8::DOUBLE[] AS c8) FROM '${file}' WHERE ${where}`,
          )
        )
          .getRowsJS()
          .map((row) => row.map(plain));
      expect(await read("true")).toEqual(expected);
      expect(await read("c1 < 0 AND c5 >= 'a'")).toEqual(
        expected.filter((row) => row[1] < 0 && row[5] >= "a"),
      );
      expect(await read("c4 IS NULL")).toEqual(expected.filter((row) => row[4] === null));
      // A list counts as NULL here if it has no items.
      const counts = await connection.runAndReadAll(
        `SELECT sum(stats_null_count)::INTEGER FROM parquet_metadata('${file}') GROUP BY column_id ORDER BY column_id`,
      );
      const isNull = (value) => value === null || (Array.isArray(value) && value.length === 0);
      expect(counts.getRows().flat()).toEqual(
        expected[0].map((_, column) => expected.filter((row) => isNull(row[column])).length),
      );
    }
    connection.closeSync();
  });
});

describe("a summary", () => {
  const summary = {
    edgeThroughput: 1,
    sumThroughput: 2,
    users: 3,
    edgeUsers: 1,
    above: new Float64Array(81),
  };
  const add = (change) =>
    new BatchTables(() => {}).addSummary({
      key: { pointId: "p", scheme: "static", replicate: 4 },
      summary: { ...summary, ...change },
      stats: {},
    });

  it("is refused with a figure that is not finite, or a share above 1", () => {
    expect(() => add({ sumThroughput: Number.NaN })).toThrow(
      /static on replicate 4.*sum_throughput is not finite/,
    );
    expect(() => add({ above: new Float64Array(81).fill(4) })).toThrow("coverage is outside 0 to 1");
  });
});

describe("a decimal", () => {
  it("is its value in units of 1e-15, with a tie rounded up", () => {
    const values = [
      0,
      1,
      1.001,
      4,
      0.5e-15,
      1.5e-15,
      2.5e-15,
      2 ** 32 / 1e15,
      ...times(20_000, () => random.uniform()),
    ];
    const found = new BigInt64Array(encodeValues({ type: "DECIMAL(16,15)[]" }, values).plain.buffer);
    expect([...found]).toEqual(values.map((value) => BigInt(Math.round(value * 1e15))));
  });
});
