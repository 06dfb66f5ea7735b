// NODES=/path/to/node20:/path/to/node22 npm run test:slow node-versions
// Each Node runs the same campaigns, and must give the ids and rows that this one gives.
import { execFile, execFileSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { Random } from "@chromacell/random";
import { beforeAll, describe, expect, it } from "vitest";
import { asPoint, campaignsOf, drawSettings } from "../properties/draw-settings.ts";
import { startBroker } from "../support/broker.ts";
import { CLI, ROOT, sandbox } from "../support/cli.ts";
import { fingerprint, TABLES } from "../support/fingerprint.ts";

const NODES = (process.env.NODES ?? "").split(delimiter).filter(Boolean);
const SHORT = ["--set", "trials.replicates=2", "--set", "trials.drops=1", "--set", "trials.precision=null"];

const box = sandbox();
cpSync(join(ROOT, "test/release/data"), box.folder, { recursive: true });
cpSync(join(ROOT, "examples"), box.path("examples"), { recursive: true });
box.write(
  "wrapper.mjs",
  'import { builtInSchemes } from "chromacell";\nexport default { ...builtInSchemes.get("static"), name: "wrapped" };',
);
box.write("wrapper.yaml", "name: wrapper\nschemes: [./wrapper.mjs]");
// Ids that rest on powers: a range whose last value is a tie, and projected sites at each of its points.
box.write(
  "sites-range.yaml",
  "name: range\nlayout: { kind: sites, file: town.csv }\nschemes: [static]\nsweep: { users.perStation: { from: 1, to: 1.35, factor: 1.05 } }",
);
box.write("relayed.yaml", "name: relayed\ntrials: { replicates: 50 }");

/** The release's campaigns with site files or a module, the town, and two whose cases are drawn across all keys. */
const CAMPAIGNS = [
  ...readdirSync(box.folder).filter((file) => /^(sites|town|module|far-field|wrapper).*\.yaml$/.test(file)),
  "examples/town.yaml",
  "drawn-0.json",
  "drawn-1.json",
];

async function runAll(node, out) {
  for (const file of CAMPAIGNS) {
    const args = [
      CLI,
      "run",
      file,
      "--out",
      out,
      "--runners",
      "1",
      ...(file.startsWith("drawn") ? [] : SHORT),
    ];
    await promisify(execFile)(node, args, { cwd: box.folder });
  }
}

const printOf = (out) => fingerprint(box.path(out), ["points", ...TABLES]);
let expected = {};

beforeAll(async () => {
  expect(NODES, "Name the Node programs in NODES. docs/contributing.md says how to get them").not.toEqual([]);
  const random = new Random(1, 0, "versions");
  const points = [];
  while (points.length < 120) {
    const point = await asPoint(drawSettings(random));
    if (point) points.push(point);
  }
  for (const [i, campaign] of campaignsOf(points).entries())
    box.write(`drawn-${i}.json`, JSON.stringify(campaign));
  await runAll(process.execPath, "reference.duckdb");
  expected = await printOf("reference.duckdb");
}, 600_000);

describe.each(NODES.map((node) => [execFileSync(node, ["--version"], { encoding: "utf8" }).trim(), node]))(
  "Node %s",
  (version, node) => {
    it("gives the same point ids and rows, and draws their figures", async () => {
      await runAll(node, `${version}.duckdb`);
      expect(await printOf(`${version}.duckdb`)).toEqual(expected);
      await promisify(execFile)(
        node,
        [CLI, "report", `${version}.duckdb`, "--campaign", "town", "--figures", version],
        { cwd: box.folder },
      );
      expect(readdirSync(box.path(version)).filter((file) => file.endsWith(".pdf"))).not.toEqual([]);
    });

    it("takes large messages from a broker", async () => {
      const run = (out, ...flags) =>
        promisify(execFile)(node, [CLI, "run", "relayed.yaml", "--out", out, ...flags], { cwd: box.folder });
      await run(`${version}-local.duckdb`, "--no-nats");
      await run(`${version}-relayed.duckdb`, "--nats", await startBroker());
      expect(await printOf(`${version}-relayed.duckdb`)).toEqual(await printOf(`${version}-local.duckdb`));
    });
  },
);
