// Other readers of Parquet and of the catalogue. PYTHON must name a Python that has pyarrow, duckdb, pandas,
// datafusion and fastparquet.
import { execFileSync } from "node:child_process";
import { queryResults, runCampaign } from "@chromacell/library";
import { expect, it } from "vitest";
import { sandbox } from "../support/cli.ts";
import { readPage } from "../support/docs.ts";

const COMPARE = `
import glob, json
import datafusion, fastparquet
session = datafusion.SessionContext()
session.register_parquet("t", "paper-results/user_results/shard=0000/")
parts = glob.glob("paper-results/user_results/*/*.parquet")
key = ["point_id", "scheme", "replicate", "drop_index", "slot", "user_index"]
table = rows.to_table().to_pandas()
summaries = pyarrow.dataset.dataset("paper-results/summaries").to_table().to_pandas()
print(json.dumps({
    "rows": len(table),
    "distinct": len(table.drop_duplicates(key)),
    "alone": int(table.partner.isna().sum()),
    "filtered": session.sql("SELECT count(*) AS n FROM t WHERE partner IS NULL").to_pydict()["n"][0],
    "missing": sum(int(fastparquet.ParquetFile(part).to_pandas().partner.isna().sum()) for part in parts),
    "greatest": float(table.x.max()),
    "globbed": duckdb.sql("SELECT count(*) FROM 'paper-results/user_results/**/*.parquet'").fetchone()[0],
    "covered": float(max(shares[8] for shares in summaries.coverage)),
    "best": float(curves.sum_throughput.max()),
}))`;

it("the Python of docs/results.md reads each row of a folder once", async () => {
  const box = sandbox();
  const folder = box.path("paper-results");
  const campaign = {
    name: "paper",
    trials: { replicates: 100, precision: 0.02 },
    sweep: { "users.perStation": [10, 40] },
  };
  await runCampaign(campaign, { folder, set: ["output.users=30"] });
  await runCampaign(campaign, { folder });
  const blocks = [
    ...readPage("docs/results.md")
      .split("## Result folders")[1]
      .matchAll(/```python\n(.*?)```/gs),
  ].map(([, code]) => code);
  const printed = execFileSync(process.env.PYTHON ?? "python3", ["-c", [...blocks, COMPARE].join("\n")], {
    cwd: box.folder,
    encoding: "utf8",
  });
  const [expected] = await queryResults(
    folder,
    `SELECT count(*) AS rows, count(*) AS distinct, count(*) AS globbed, count(*) - count(partner) AS alone,
       alone AS filtered, alone AS missing, max(x) AS greatest,
       (SELECT max(coverage[9]) FROM summaries) AS covered, (SELECT max(sum_throughput) FROM throughput) AS best
     FROM user_results`,
  );
  expect(JSON.parse(printed.trim().split("\n").at(-1))).toEqual(expected);
});
