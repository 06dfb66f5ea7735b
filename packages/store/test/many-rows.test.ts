import { expect, it } from "vitest";
import { batch, campaign, point } from "./made-up.ts";
import { blankFiles, contents, withStore } from "./support.ts";

const path = blankFiles();

const SCHEMES = ["a", "a-name-past-twelve-bytes", "b"];
const plan = campaign({ schemes: SCHEMES });
const RUN_ROWS = 700;

/** A batch whose row i has values that follow from i, in runs of one scheme. */
function numbered(replicate, runs) {
  const made = batch({ ...plan, rowDrops: 0 }, point(1), [replicate]);
  const addRun = (tables, run) => {
    const x = new Float64Array(RUN_ROWS).map((_, row) => run * RUN_ROWS + row);
    const whole = new Int32Array(x);
    const rows = {
      ...Object.fromEntries(
        ["dropIndex", "slot", "userIndex", "station", "candidates"].map((key) => [key, whole]),
      ),
      ...{ x, y: x, timeShare: x, sinr: new Float32Array(x), rate: new Float32Array(x) },
      partner: whole.map((i) => (i % 5) - 1),
      isEdge: new Uint8Array(whole.map((i) => i % 2)),
    };
    const key = { pointId: point(1).id, scheme: SCHEMES[run % 3], replicate };
    tables.addUsers({ key, event: { kind: "rows", rows } });
  };
  const fill = (tables) => {
    made.fill(tables);
    for (let run = 0; run < runs; run++) addRun(tables, run);
  };
  return { ...made, fill };
}

const CHECK = `SELECT count(*)::INTEGER AS rows, count(DISTINCT x)::INTEGER AS different, max(x) AS last,
  count(*) FILTER ((point_id = '${point(1).id}' AND scheme = ['${SCHEMES.join("', '")}'][1 + user_index // ${RUN_ROWS} % 3]
    AND user_index = x AND rate = x AND is_edge = (x % 2 = 1)
    AND partner IS NOT DISTINCT FROM nullif(x % 5 - 1, -1)) IS NOT TRUE)::INTEGER AS wrong
  FROM user_results`;

it.each([1, 8])("a transaction of many row groups stores each row once, or none, on %i threads", (threads) =>
  withStore(path(), async (store) => {
    await store.register(plan);
    await store.query(`SET threads = ${threads}`);
    const runs = 600;
    const before = await contents(store);
    const spoil = ({ rows }) => Object.assign(rows, { user_results: 1 });
    await expect(store.commit([{ ...numbered(0, runs), spoil }])).rejects.toThrow(
      "rows of user_results, not 1",
    );
    expect(await contents(store)).toEqual(before);

    await store.commit([numbered(0, runs)]);
    const rows = runs * RUN_ROWS;
    expect(await store.query(CHECK)).toEqual([{ rows, different: rows, last: rows - 1, wrong: 0 }]);
  }),
);
