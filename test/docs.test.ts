import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadCampaign } from "@chromacell/campaign";
import { runCampaign } from "@chromacell/library/run";
import { queryResults } from "@chromacell/store";
import { beforeAll, describe, expect, it } from "vitest";
import { program } from "../packages/cli/src/program.ts";
import { ROOT, sandbox } from "./support/cli.ts";
import { blocksOf, commandLines, PAGES, readPage } from "./support/docs.ts";

const box = sandbox();
cpSync(join(ROOT, "examples"), box.folder, { recursive: true });

const TINY = ["trials.replicates=2", "trials.drops=1", "trials.precision=null"];
/** A small load stands in for any other, and for the search that a utilisation needs. */
const BRIEF_TRAFFIC = [
  "sweep={}",
  "traffic.utilization=null",
  "traffic.offeredMbps=10",
  "traffic.warmup=0",
  "traffic.seconds=0.05",
  "traffic.timeout=0.2",
];

describe("the campaigns of the manual and the examples", () => {
  const files = [
    ...readdirSync(box.folder).filter((file) => file.endsWith(".yaml")),
    ...blocksOf("yaml").map(({ place, code }) => {
      const file = `${place.replace(/\W/g, "-")}.yaml`;
      box.write(file, /^name:/m.test(code) ? code : `name: fragment\n${code}`);
      return file;
    }),
  ];

  it.each(files)("load: %s", async (file) => {
    expect((await loadCampaign(box.path(file))).points).not.toEqual([]);
  });

  it("run, at their first point", async () => {
    // Starting a run costs more than these points do, so campaigns with the same schemes share one.
    const runs = new Map();
    for (const file of files) {
      const { points } = await loadCampaign(box.path(file));
      const campaign = await loadCampaign(box.path(file), [
        ...TINY,
        `trials.slots=${points[0].setup.slots ? 2 : null}`,
        ...(points[0].setup.patterns.from === "survey" ? ["patterns.surveyUsers=10"] : []),
        ...(points[0].setup.traffic ? BRIEF_TRAFFIC : []),
      ]);
      const name = campaign.schemes
        .map(({ scheme }) => scheme.name)
        .sort()
        .join();
      const run = runs.get(name) ?? { ...campaign, name, swept: [], rowDrops: 0, points: [] };
      if (!run.points.some(({ id }) => id === campaign.points[0].id)) run.points.push(campaign.points[0]);
      runs.set(name, run);
    }
    for (const [i, campaign] of [...runs.values()].entries()) {
      const out = box.path(`campaigns-${i}.duckdb`);
      await runCampaign(campaign, { out, runners: 1 });
      const rows = await queryResults(out, "SELECT point_id FROM throughput WHERE replicates = 2");
      expect(rows).toHaveLength(campaign.points.length * campaign.schemes.length);
    }
  });
});

describe("the manual's SQL", () => {
  const out = box.path("sql.duckdb");
  const inline = commandLines().flatMap(({ place, args }) =>
    args[0] === "query"
      ? args.filter((arg) => /^\s*(select|from|with|pivot)\s/i.test(arg)).map((code) => ({ place, code }))
      : [],
  );

  beforeAll(async () => {
    const paper = await loadCampaign(box.path("paper.yaml"), TINY);
    const longRun = await loadCampaign(box.path("paper.yaml"), [
      ...TINY,
      "name=long-run",
      "sweep={}",
      "trials.slots=16",
      "schemes=coloring,dynamic,balanced",
    ]);
    for (const campaign of [paper, longRun]) await runCampaign(campaign, { out, runners: 1 });
  });

  it.each([...blocksOf("sql"), ...inline])("returns rows at $place", async ({ code }) => {
    expect(await queryResults(out, code)).not.toEqual([]);
  });
});

describe("the manual", () => {
  const { commands } = program();

  it("uses only commands and flags that exist", () => {
    const wrong = commandLines().flatMap(({ place, args: [name, ...args] }) => {
      const command = commands.find((command) => command.name() === name);
      if (!command) return ["--help", "--version", "help"].includes(name) ? [] : `${place}: ${name}`;
      const flags = ["--help", ...command.options.map(({ long }) => long)];
      return args
        .filter((arg) => arg.startsWith("--") && !flags.includes(arg.split("=")[0]))
        .map((arg) => `${place}: ${name} ${arg}`);
    });
    expect(wrong).toEqual([]);
  });

  it.each(PAGES)("links only to files that exist in %s", (page) => {
    const targets = [
      ...readPage(page)
        .replace(/```[\s\S]*?```/g, "")
        .matchAll(/\]\((?!\w+:|#)([^)#\s]+)/g),
    ].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });
});
