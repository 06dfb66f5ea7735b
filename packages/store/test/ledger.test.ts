import { copyFileSync, truncateSync, writeFileSync } from "node:fs";
import { planIdOf } from "@chromacell/tables";
import { describe, expect, it } from "vitest";
import { readPlan } from "../src/index.ts";
import { batch, campaign, columnsOf, planOf, point, range, runWhole, summaryOf, usersOf } from "./made-up.ts";
import { blankFiles, contents, withStore } from "./support.ts";

const paths = { file: blankFiles(), folder: blankFiles("folder") };
const KINDS = Object.keys(paths);
const [first, long] = [point(1), point(2, { slots: 100 })];
const whole = campaign({ points: [first, long], rowDrops: 11 });

let undisturbed: Promise<unknown> | undefined;
const expectWhole = async (store) => {
  undisturbed ??= withStore(paths.file(), (other) => runWhole(other, whole).then(() => contents(other)));
  expect(await contents(store)).toEqual(await undisturbed);
};
const progress = (store) => store.query("SELECT planned, done, complete FROM progress ORDER BY point_id");

describe.each(KINDS)("the ledger of a %s", (kind) => {
  const path = paths[kind];

  it("gives what is stored as spans, the same after reopening, and progress counts it", async () => {
    const file = path();
    const spans = [
      { from: 0, to: 2, rowDrops: 3 },
      { from: 3, to: 4, rowDrops: 2 },
      { from: 4, to: 5, rowDrops: 0 },
      { from: 6, to: 9, rowDrops: 0 },
    ];
    const plan = { ...whole, replicates: 9 };
    await withStore(file, async (store) => {
      const ledger = await store.register(plan);
      await store.commit([
        batch(plan, first, [6, 8]),
        batch(plan, first, [1, 3, 4]),
        batch(plan, first, [0, 7]),
      ]);
      expect(ledger.spans(first.id, "a")).toEqual(spans);
    });
    await withStore(file, async (store) => {
      const ledger = await store.register(plan);
      expect([ledger.spans(first.id, "b"), ledger.spans(long.id, "b")]).toEqual([spans, []]);
      expect(await progress(store)).toEqual([7, 0].map((done) => ({ planned: 9, done, complete: false })));
      expect(await store.query("SELECT revision FROM campaigns")).toEqual([{ revision: 1 }]);
      const edge = (await store.judgedFigures([first.id, long.id])).get(first.id).get("b").sums;
      expect([...edge]).toEqual([0, 1].map((replicate) => summaryOf(first, "b", replicate).edgeThroughput));
    });
  });

  it("stores rows as they came, with NULL for no partner", () =>
    withStore(path(), async (store) => {
      const users = range(0, 100).flatMap(() => usersOf(first, "a", 0));
      const made = batch(whole, first, [0]);
      const fill = (tables) => {
        const key = { pointId: first.id, scheme: "a scheme with a long name", replicate: 0 };
        made.fill(tables);
        tables.addUsers({ key, event: { kind: "rows", rows: columnsOf(users) } });
      };
      await store.register(whole);
      await store.commit([{ ...made, fill }]);
      const stored =
        await store.query(`SELECT drop_index AS dropIndex, slot, user_index AS userIndex, station, partner,
        x, y, is_edge::INTEGER AS isEdge, candidates, time_share AS timeShare, sinr, rate FROM user_results
        WHERE scheme = 'a scheme with a long name'`);
      const expected = users.map(({ throughput: _, ...user }) => ({
        ...user,
        partner: user.partner < 0 ? null : user.partner,
      }));
      expect(JSON.stringify(stored)).toBe(JSON.stringify(expected));
    }));

  it("refuses a second delivery, in the same transaction or a later one", () =>
    withStore(path(), async (store) => {
      await store.register(whole);
      const overlapping = [batch(whole, first, [2, 3, 4, 5]), batch(whole, first, [0, 1, 2])];
      await expect(store.commit(overlapping)).rejects.toMatchObject({ fault: "bad-result" });
      await runWhole(store, whole);
      await expect(store.commit(overlapping.slice(1))).rejects.toThrow(
        "replicates 0 to 0 of a are not lacking",
      );
      await expectWhole(store);
    }));

  it("grows in replicates, schemes, points and rows into what a whole run gives", () =>
    withStore(path(), async (store) => {
      await runWhole(store, campaign({ points: [long], schemes: ["b"], replicates: 2, rowDrops: 0 }));
      await runWhole(store, campaign({ points: [first, long], replicates: 3, rowDrops: 4 }));
      await store.register({ ...whole, replicates: 3 });
      expect((await progress(store))[0], "rows are still missing").toEqual({
        planned: 3,
        done: 1,
        complete: false,
      });
      const ledger = await store.register(whole);
      await store.commit([batch(whole, first, range(0, 6), ledger), batch(whole, long, range(0, 6), ledger)]);
      await expectWhole(store);
    }));

  it("keeps nothing of a transaction that fails, and goes on", () =>
    withStore(path(), async (store) => {
      const ledger = await store.register(whole);
      const good = batch(whole, first, [0, 1]);
      const partOf = (tables, table) => tables.files.find((part) => part.table === table);
      const faults = {
        file: [
          ({ tables }) => tables.files.splice(tables.files.indexOf(partOf(tables, "user_results")), 1),
          ({ tables }) => tables.files.push(partOf(tables, "user_results")),
          ({ tables }, pathOf) => {
            copyFileSync(pathOf("ledger"), pathOf("summaries"));
            partOf(tables, "summaries").bytes = partOf(tables, "ledger").bytes;
          },
          ({ tables }, pathOf) => {
            partOf(tables, "user_results").bytes -= 1000;
            truncateSync(pathOf("user_results"), partOf(tables, "user_results").bytes);
          },
          (_, pathOf) => writeFileSync(pathOf("user_results"), Buffer.alloc(200, 255), { flag: "r+" }),
        ],
        folder: [],
      };
      for (const spoil of [
        ({ work }) => Object.assign(work[0], { pointId: "unknown" }),
        ({ work }) => Object.assign(work[0], { to: 2 }),
        ({ work }) => Object.assign(work[0].schemes[0], { name: "unknown" }),
        ({ work }) => Object.assign(work[0].schemes[0], { rowsFrom: 1 }),
        ({ work }) => Object.assign(work[0].schemes[0], { isNew: false }),
        ({ tables }) => Object.assign(tables, { execution: "0123456789abcdef" }),
        ({ tables }) => tables.files[0].bytes++,
        ...faults[kind],
      ])
        await expect(store.commit([good, { ...batch(whole, long, [0]), spoil }])).rejects.toMatchObject({
          fault: "bad-result",
        });
      expect(ledger.spans(first.id, "a")).toEqual([]);
      await runWhole(store, whole);
      await expectWhole(store);
    }));

  it("keeps an edited scheme's results under their code's hash, at every point, and has them back with that code", () =>
    withStore(path(), async (store) => {
      const [old, edited] = ["0123456789ab", "ba9876543210"].map((b) => campaign({ hashes: { b } }));
      const held = async () => {
        const [ledger, ...others] = await Promise.all(
          ["ledger", "summaries", "user_results"].map((table) =>
            store.query(`SELECT point_id[-1] || ' ' || scheme || ' ' || count(DISTINCT replicate) AS held
              FROM ${table} GROUP BY point_id, scheme ORDER BY 1`),
          ),
        );
        expect(others).toEqual([ledger, ledger]);
        expect(await store.query("FROM progress WHERE NOT complete")).toEqual([]);
        return ledger.map((row) => row.held);
      };
      await runWhole(store, { ...old, name: "other", points: [point(3)] });
      await runWhole(store, old);
      expect((await runWhole(store, { ...edited, replicates: 2 })).warnings).toEqual([
        'The code of the scheme "b" has changed. Its earlier results stay, as the scheme "b@01234567".',
      ]);
      expect(await held()).toEqual(["1 a 6", "1 b 2", "1 b@01234567 6", "3 a 6", "3 b@01234567 6"]);
      expect((await store.register(old)).warnings.join()).toContain('has the code of "b@01234567" again');
      expect(await held()).toEqual(["1 a 6", "1 b 6", "1 b@ba987654 2", "3 a 6", "3 b 6"]);
    }));

  it("keeps one row for a point that two campaigns share, and both campaigns", () =>
    withStore(path(), async (store) => {
      await runWhole(store, campaign({ name: "one", points: [first, long], replicates: 2 }));
      await runWhole(store, campaign({ name: "two'\"", points: [first], replicates: 3 }));
      expect(
        await store.query("SELECT campaign, replicates FROM throughput WHERE scheme = 'a' ORDER BY point_id"),
      ).toEqual([
        { campaign: "two'\"", replicates: 3 },
        { campaign: "one", replicates: 2 },
      ]);
      expect(await store.query("SELECT DISTINCT complete FROM progress")).toEqual([{ complete: true }]);
      expect(await store.query("FROM campaign_points WHERE point_id = $1", [first.id])).toHaveLength(2);
      expect(await store.query("FROM current_points")).toEqual([{ point_id: first.id, position: 0 }]);
    }));
});

describe.each(KINDS)("a stop at a precision in a %s", (kind) => {
  const path = paths[kind];
  const precise = { ...whole, replicates: 50, precision: 0.1 };

  it("leaves the same file however far the work had overshot, and is remembered", async () => {
    const file = path();
    await withStore(file, async (store) => {
      await store.register(precise);
      await store.commit([batch(precise, first, range(0, 9)), batch(precise, long, range(0, 6))]);
      await store.stop([first, long].map(({ id }) => ({ pointId: id, replicates: 6 })));
      await expect(store.commit([batch(precise, long, range(6, 12))])).rejects.toThrow("not lacking");
      await expectWhole(store);
    });
    await withStore(file, async (store) => {
      expect((await store.register(precise)).stoppedAt(first.id)).toBe(6);
      expect((await store.register({ ...precise, precision: 0.05 })).stoppedAt(first.id)).toBeUndefined();
    });
  });

  it("drops the overshoot's rows and plans, but nothing that an earlier campaign stored", () =>
    withStore(path(), async (store) => {
      await runWhole(store, { ...whole, schemes: whole.schemes.slice(0, 1), replicates: 2 });
      const ledger = await store.register(precise);
      await store.commit([batch(precise, first, range(0, 5), ledger)]);
      await store.stop([{ pointId: first.id, replicates: 1 }]);
      expect(["a", "b"].map((scheme) => ledger.spans(first.id, scheme))).toEqual(
        [2, 1].map((to) => [{ from: 0, to, rowDrops: 3 }]),
      );
      expect(
        await store.query(
          "SELECT max(replicate) AS last, (SELECT count(*) FROM plans) AS plans FROM user_results",
        ),
      ).toEqual([{ last: 1, plans: 2 }]);
      await runWhole(store, whole);
      await expectWhole(store);
    }));
});

describe.each(KINDS)("the plans of a %s", (kind) => {
  const path = paths[kind];

  it("are kept for the first replicate and those with rows, once for all points, and read back equal", () =>
    withStore(path(), async (store) => {
      await runWhole(store, { ...whole, rowDrops: 4 });
      expect(await store.query("FROM plans")).toHaveLength(2);
      expect(await store.query("FROM topologies")).toHaveLength(2 * 2 * 9);
      expect(await readPlan(store, long.id, 1)).toEqual({ ...planOf(1), id: planIdOf(planOf(1)) });
      expect(await readPlan(store, long.id, 2)).toBeUndefined();
      const slots = await store.query(
        "SELECT count(station_a) + count(station_b) AS n FROM patterns WHERE scheme = 'balanced' GROUP BY point_id, replicate, pattern",
      );
      expect(slots, "each station once in each pattern").toEqual(Array(2 * 2 * 5).fill({ n: 9 }));
    }));

  it("of a site file are stored once, with ids and coordinates, and serve every replicate", () =>
    withStore(path(), async (store) => {
      const sites = {
        ids: range(0, 9).map((i) => `Mât '${i}' <script>`),
        lonLat: Float64Array.from(range(0, 18), (i) => i - 4.5),
      };
      const town = { ...point(4, { layout: "sites" }), sites };
      await runWhole(store, campaign({ points: [town] }));
      expect(await store.query("FROM plan_stations")).toHaveLength(9);
      expect(await readPlan(store, town.id, 5)).toEqual({ ...planOf(0), id: planIdOf(planOf(0)), sites });
      expect(
        await store.query("FROM user_results ANTI JOIN topologies USING (point_id, replicate, station)"),
      ).toEqual([]);
    }));
});
