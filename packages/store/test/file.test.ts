import { once } from "node:events";
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError } from "@chromacell/text";
import { beforeAll, describe, expect, it } from "vitest";
import { queryResults, writeValidation } from "../src/index.ts";
import { campaign, runWhole } from "./made-up.ts";
import { inClient, openStore, scratch, tamper, withStore } from "./support.ts";

const path = scratch();
const original = path("new folder/it's 'points'.duckdb");
beforeAll(() => withStore(original, (store) => runWhole(store, campaign())));

function copy() {
  const file = path();
  copyFileSync(original, file);
  return file;
}

describe("a file that is not ours to write", () => {
  it.each([
    ["a CSV file", "not a Chromacell result file", (file) => writeFileSync(file, "a,b\n1,2\n")],
    [
      "another DuckDB database",
      "another program's",
      (file) => rmSync(file) ?? tamper(file, "CREATE TABLE t (a INT)"),
    ],
    [
      "a newer format",
      "format is 2, newer",
      (file) => tamper(file, "UPDATE chromacell_format SET format_version = 2"),
    ],
    ["a cut-off copy", "cannot be read", (file) => truncateSync(file, 20_000)],
  ])("is refused and left untouched: %s", async (_, message, spoil) => {
    const file = copy();
    await spoil(file);
    const [bytes, neighbours] = [readFileSync(file), readdirSync(dirname(file))];
    for (const attempt of [() => openStore(file), () => queryResults(file, "SELECT 1")]) {
      const error = await attempt().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain(`${file}: `);
      expect(error.message).toContain(message);
    }
    expect(readFileSync(file).equals(bytes)).toBe(true);
    expect(readdirSync(dirname(file))).toEqual(neighbours);
  });

  it("is refused if it is a folder, or lies under a file", async () => {
    mkdirSync(path("folder"));
    await expect(openStore(path("folder"))).rejects.toThrow("this is a folder");
    await expect(openStore(`${original}/below.duckdb`)).rejects.toThrow(InputError);
  });

  it("is not created by reading it", async () => {
    await expect(queryResults(path("missing.duckdb"), "SELECT 1")).rejects.toThrow(
      /no such file\. Its folder has .*\.duckdb/,
    );
    expect(readdirSync(dirname(path()))).not.toContain("missing.duckdb");
  });
});

describe("a result file", () => {
  it("leaves nothing beside it once closed", () => {
    expect(readdirSync(dirname(original))).toEqual(["it's 'points'.duckdb"]);
  });

  it("has one writer, under any of its names, and the second is told who", async () => {
    const [file, link] = [copy(), path()];
    symlinkSync(file, link);
    await withStore(file, () =>
      expect(openStore(link)).rejects.toThrow(`held by a Chromacell run (process ${process.pid} on`),
    );
  });

  it("waits for a brief reader in another process", async () => {
    const file = copy();
    const client =
      inClient(`const open = await DuckDBInstance.create(${JSON.stringify(file)}, { access_mode: "READ_ONLY" });
      console.log("open"); setTimeout(() => open.closeSync(), 1000);`);
    await once(client.stdout, "data");
    expect(await withStore(file, (store) => store.query("FROM points"))).toHaveLength(1);
  });

  it("gains the tables, columns and views of a later release when it is next written", async () => {
    const file = copy();
    await tamper(
      file,
      `DROP VIEW gains; DROP TABLE validation_curves; ALTER TABLE point_parameters DROP COLUMN far_field;
      UPDATE chromacell_format SET schema_hash = 'earlier'`,
    );
    const sql = "SELECT far_field, ratio, (SELECT count(*) FROM validation_curves) FROM gains ORDER BY ALL";
    expect(await withStore(file, (store) => store.query(sql))).toEqual(await queryResults(original, sql));
  });

  it("takes a self-check in place of the last one, and keeps its campaigns", async () => {
    const file = copy();
    const check = {
      name: "n",
      source: "s",
      relation: ">=",
      expected: 1,
      measured: 2,
      ci: 0.5,
      tolerance: 0,
      passed: true,
    };
    const curve = {
      figure: "rate",
      antennas: 4,
      usersPerSlot: 2,
      x: -10,
      simulated: 1,
      ci: 0.1,
      exact: 2,
      approximation: 3,
    };
    await writeValidation(file, { seed: 1, checks: [check, check], curves: [curve, curve] });
    await writeValidation(file, { seed: 2 ** 40, checks: [check], curves: [curve] });
    const sql =
      "SELECT c.seed, measured_ci, v.users_per_slot, x, campaign FROM validation_checks c, validation_curves v, points";
    expect(await queryResults(file, sql)).toEqual([
      { seed: 2 ** 40, measured_ci: 0.5, users_per_slot: 2, x: -10, campaign: "test" },
    ]);
  });
});
