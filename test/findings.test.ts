// Real runs whose findings or views once misled.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { runCampaign } from "@chromacell/library";
import { writeReport } from "@chromacell/report";
import { queryResults } from "@chromacell/store";
import { expect, it } from "vitest";
import { sandbox } from "./support/cli.ts";

const box = sandbox();
const released = (name) => fileURLToPath(new URL(`release/data/${name}`, import.meta.url));
const QUICK = { trials: { replicates: 6, drops: 3 }, output: { users: 0 } };
const run = (campaign, out, set = []) => runCampaign(campaign, { out: box.path(out), runners: 1, set });

it("a colouring that never serves half of the shadowed users is not announced as a gain", async () => {
  const { summary } = await run(
    {
      name: "shadowing",
      radio: { propagation: "uma" },
      patterns: { from: "geometry" },
      schemes: ["coloring", "uncoordinated"],
      ...QUICK,
    },
    "shadowing.duckdb",
  );
  expect(summary).toMatch(
    /^coloring never serves 5\d% of the users, so it is no gain over no coordination\.\nThis assumes/,
  );
});

it("a module that serves only edge users has the loss of all users in the same sentence", async () => {
  const module = box.write(
    "edge-only.mjs",
    `export default { name: "edge-only", prepare: (network) => ({ frame: 1, schedule(slot) {
      for (let station = 0; station < network.stations; station++) {
        const edge = slot.users.inCell(station).filter((user) => slot.users.isEdge(user));
        slot.serve(station, edge.length > 0 ? edge : "cell");
      }
    } }) };`,
  );
  const { summary } = await run(
    { name: "edge", schemes: [module, "uncoordinated"], ...QUICK },
    "edge.duckdb",
  );
  expect(summary.split("\n").slice(0, 3)).toEqual([
    expect.stringMatching(
      /^edge-only gives edge users .* more throughput than no coordination \(all users: −\d\d ± /,
    ),
    "edge-only may leave users out, which only a run with trials.slots counts.",
    expect.stringMatching(/^This assumes 3 antennas, 1 user a slot, random scheduling/),
  ]);
});

it("a query gives each setting once, after a new model and after turning percentiles on", async () => {
  box.write("old.duckdb", gunzipSync(readFileSync(released("results.gz"))));
  const sql = `SELECT baseline, model_version FROM gains WHERE layout = 'grid' AND perturbation = 100
    AND scheme = 'coloring' AND baseline = 'static' AND metric = 'edge_throughput'`;
  const asBefore = [
    "schemes=[coloring, static]",
    "radio.interference=pattern",
    "trials.replicates=2",
    "output.users=0",
  ];
  await run(released("grid.yaml"), "old.duckdb", asBefore);
  await run(released("grid.yaml"), "old.duckdb", [...asBefore, "output.percentiles=true"]);
  const { stdout, stderr } = await box.run([
    "query",
    "old.duckdb",
    `-- A comment first.\n${sql}`,
    "--format",
    "csv",
  ]);
  expect(stdout).toMatch(/^baseline,model_version\nstatic,[2-9]\n$/);
  expect(stderr).toMatch(
    /1 point of earlier campaigns, named "sites-users".*\n.*leave out 4 superseded points/,
  );
  await expect(writeReport(box.path("old.duckdb"), { campaign: 2 })).rejects.toThrow(
    "superseded every point",
  );
  const old = await queryResults(
    box.path("old.duckdb"),
    `SELECT DISTINCT received_power_dbm, geometry_sinr_db, (SELECT count(*) FROM users_at_once WHERE model_version = 1) AS n
     FROM user_results`,
  );
  expect(old).toEqual([{ received_power_dbm: null, geometry_sinr_db: null, n: 0 }]);
});
