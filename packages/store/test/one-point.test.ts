import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { batch, campaign, point, range, sum, withHistograms } from "./made-up.ts";
import { blankFiles, openStore } from "./support.ts";

const path = blankFiles();
const points = range(1, 21).map((antennas) => point(antennas, { antennas, slots: 100 }));
const plan = campaign({ points, replicates: 10, rowDrops: 0 });
let store: Awaited<ReturnType<typeof openStore>>;

beforeAll(async () => {
  store = await openStore(path());
  await store.register(plan);
  await store.commit(points.map((at) => batch(plan, at, range(0, 10), undefined, withHistograms)));
});
afterAll(() => store.close());

/** The rows that go into a query's groups and come out of its lists, which is where its time goes. */
async function workOf(sql) {
  const [{ explain_value }] = await store.query(`EXPLAIN (ANALYZE, FORMAT json) ${sql}`);
  const rowsOf = ({ operator_type, operator_cardinality, children }) =>
    (operator_type === "UNNEST" ? operator_cardinality : 0) +
    (operator_type === "HASH_GROUP_BY" ? sum(children.map((child) => child.operator_cardinality)) : 0) +
    sum(children.map(rowsOf));
  return rowsOf(JSON.parse(explain_value));
}

describe.each(["throughput", "coverage", "gains", "percentiles", "user_throughput", "pattern_stats"])(
  "the view %s",
  (view) => {
    it.each(["antennas = 7", `point_id = '${points[6].id}'`])(
      "does not work through the other 19 points for %s",
      async (filter) => {
        expect(await workOf(`FROM ${view} WHERE ${filter}`)).toBeLessThan((await workOf(`FROM ${view}`)) / 8);
      },
    );
  },
);
