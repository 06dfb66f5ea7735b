// Release 0.1.0 wrote data/results.gz from two of these campaigns, with the changes below. Never make it anew.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { runCampaign } from "@chromacell/library";
import { queryResults } from "@chromacell/store";
import { mergeResults } from "@chromacell/store/merge";
import { expect, it } from "vitest";
import { sandbox } from "../support/cli.ts";
import { fingerprint } from "../support/fingerprint.ts";

const data = (name) => fileURLToPath(new URL(`data/${name}`, import.meta.url));
const box = sandbox();
const released = (name) => box.write(name, gunzipSync(readFileSync(data("results.gz"))));
const RELEASED = { "sites-users": ["schemes=[coloring]"], grid: ["trials.replicates=2", "output.users=1"] };

it("a file of an earlier release keeps every row when its campaigns run again, and when it is merged", async () => {
  const [untouched, out] = [released("untouched.duckdb"), released("grown.duckdb")];
  const ids = (await queryResults(untouched, "FROM points")).map(({ point_id }) => `'${point_id}'`);
  const tables = ["ledger", "summaries", "user_results"];
  const oldRows = tables.map((table) => `(FROM ${table} WHERE point_id IN (${ids}))`);
  const expected = await fingerprint(untouched, oldRows);
  for (const print of Object.values(expected)) expect(print).not.toMatch(/^0 rows/);

  const log = [];
  const onLog = ({ message }) => log.push(message);
  const runs = [...Object.entries(RELEASED), ["grid", RELEASED.grid]];
  for (const [name, set] of runs) await runCampaign(data(`${name}.yaml`), { out, set, onLog });
  // The last run finds its own results, and has nothing to explain.
  expect(log.filter((message) => /from release 0.1.0.*CHANGELOG.md.* anew/.test(message))).toHaveLength(2);
  expect(await fingerprint(out, oldRows)).toEqual(expected);
  await mergeResults([untouched, out], box.path("merged.duckdb"));
  expect(await fingerprint(box.path("merged.duckdb"), oldRows)).toEqual(expected);
});
