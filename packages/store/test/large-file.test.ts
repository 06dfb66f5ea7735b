import { expect, it } from "vitest";
import { campaign, runWhole } from "./made-up.ts";
import { blankFiles, contents, withStore } from "./support.ts";

const path = blankFiles();

const ROW_GROUPS = "SELECT count(DISTINCT row_group_id) AS groups FROM pragma_storage_info('summaries')";

/** Extends a campaign twice, in a file that first gets so many random numbers. */
async function extendBeside(numbers) {
  const file = path();
  await withStore(file, (store) =>
    store.query(`CREATE TABLE padding AS SELECT hash(range) FROM range(${numbers})`),
  );
  for (const replicates of [2, 4, 6])
    await withStore(file, (store) => runWhole(store, campaign({ replicates })));
  return withStore(file, async (store) => ({
    ...(await store.query(ROW_GROUPS))[0],
    rows: await contents(store),
  }));
}

it("a small file merges its row groups, and a large one rewrites none, with the same contents", async () => {
  const [small, large] = [await extendBeside(1), await extendBeside(5_000_000)];
  expect([small.groups, large.groups]).toEqual([1, 3]);
  expect(large.rows).toEqual(small.rows);
});

it("DuckDB keeps the settings that a writer gives it", async () => {
  const names = ["checkpoint_threshold", "disabled_compression_methods", "autoinstall_known_extensions"];
  const sql = `SELECT ${names.map((name) => `current_setting('${name}') AS ${name}`)}`;
  expect(await withStore(path(), (store) => store.query(sql))).toEqual([
    {
      checkpoint_threshold: "122.0 MiB",
      disabled_compression_methods: "FSST",
      autoinstall_known_extensions: false,
    },
  ]);
});
