import { readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@chromacell/text";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { notesOf } from "../src/file/holder.ts";
import { locate } from "../src/file/locate.ts";
import { queryResults, readResults, unfinishedNote } from "../src/index.ts";
import { WriterThread } from "../src/write/writer-thread.ts";
import { batch, campaign, columnsOf, usersOf } from "./made-up.ts";
import { inClient, openStore, scratch } from "./support.ts";

const file = scratch()();
const plan = campaign();
const [at] = plan.points;
const count = async (table) => (await queryResults(file, `SELECT count(*) AS n FROM ${table}`))[0].n;

describe("SQL during a run", () => {
  let store: Awaited<ReturnType<typeof openStore>>;
  beforeAll(async () => {
    store = await openStore(file);
    await store.register(plan);
    await store.commit([batch(plan, at, [0])]);
  });
  afterAll(() => store.close());

  it("sees what is committed", async () => {
    const [before, next] = [await count("user_results"), batch(plan, at, [1])];
    const key = { pointId: at.id, scheme: "a", replicate: 1 };
    const event = { kind: "rows", rows: columnsOf(usersOf(at, "a", 1)) };
    const fill = (tables) => {
      next.fill(tables);
      for (let i = 0; i < 4000; i++) tables.addUsers({ key, event });
    };
    await store.commit([{ ...next, fill }]);
    expect(await count("user_results")).toBe(before + 4002 * event.rows.x.length);
    expect(await readResults(file, unfinishedNote)).toMatch(/^Unfinished: 2 of 6 replicates/);
  });

  it("sees nothing of an open transaction", async () => {
    const other = `${file}.other`;
    const writer = await WriterThread.open(locate(other));
    const during = await writer.transaction(async () => {
      await writer.run("INSERT INTO ledger (replicate) VALUES (0)");
      return queryResults(other, "FROM ledger");
    });
    const after = await queryResults(other, "FROM ledger");
    await writer.close();
    expect([during.length, after.length]).toEqual([0, 1]);
  });

  it("is open to the owner alone", () => {
    const { socket } = JSON.parse(readFileSync(notesOf(file)[0], "utf8"));
    expect([socket, dirname(socket)].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0]);
  });

  it("changes nothing, and never opens the file in a way that would drop the writer's lock", async () => {
    for (const sql of [
      "DELETE FROM ledger",
      "SELECT 1; DROP TABLE ledger",
      "SET memory_limit = '1MB'",
      `COPY ledger TO '${file}.csv'`,
      "FROM checkpoint()",
      `SELECT size FROM read_blob('${file}')`,
      `SELECT (SELECT count(*) FROM query('FROM read_text(''${file}'')'))`,
      `FROM '${file}'`,
      `DESCRIBE '${file}'`,
    ])
      await expect(queryResults(file, sql), sql).rejects.toThrow("While a run writes the file");
    expect(await count("ledger")).toBe(4);
    expect(await text(inClient(`await DuckDBInstance.create(${JSON.stringify(file)})`).stderr)).toContain(
      "Could not set lock",
    );
  });

  it("gives DuckDB's message for a fault in the SQL, even one that comes after the first rows", async () => {
    await expect(queryResults(file, "SELEC 1")).rejects.toThrow('syntax error at or near "SELEC"');
    await expect(queryResults(file, "FROM gain")).rejects.toThrow(InputError);
    const late = "SELECT CASE WHEN range < 500000 THEN range ELSE error('too late') END FROM range(600000)";
    await expect(queryResults(file, late)).rejects.toThrow("too late");
  });

  it("stops a query that would take the writer's memory", async () => {
    await expect(queryResults(file, "SELECT len(list(range)) FROM range(1000000000)")).rejects.toThrow(
      "more memory than a run can spare",
    );
  });

  it("stalls no commit or checkpoint, however slow, and is answered from the file if the run ends first", async () => {
    let isSettled = false;
    const endless =
      "SELECT count(sleep_ms(20)) AS n FROM user_results WHERE (SELECT max(replicate) FROM ledger) < 5 AND rowid % 100 = 0";
    const asked = Array.from({ length: 5 }, () =>
      queryResults(file, endless).finally(() => (isSettled = true)),
    );
    await setTimeout(500);
    await store.commit([batch(plan, at, [2, 3, 4, 5])]);
    await store.query("CHECKPOINT");
    expect(isSettled).toBe(false);
    await store.close();
    expect(await Promise.all(asked)).toEqual(Array(5).fill([{ n: 0 }]));
  });
});
