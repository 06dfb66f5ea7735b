import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { KEYS } from "../packages/campaign/src/keys.ts";
import { ROOT, sandbox } from "./support/cli.ts";
import { blocksOf } from "./support/docs.ts";

const box = sandbox();
mkdirSync(box.path("node_modules"));
symlinkSync(ROOT, box.path("node_modules/chromacell"), "junction");
cpSync(join(ROOT, "examples"), box.folder, { recursive: true });

const CONSUMER = `
import * as chromacell from "chromacell";

const reuse: chromacell.Scheme = {
  name: "half",
  prepare: (network) => ({ frame: 2, schedule: (slot) => slot.serve(slot.index % network.stations, "cell") }),
};
const campaign: chromacell.CampaignDefinition = {
  name: "library",
  schemes: ["coloring", "static"],
  trials: { replicates: 3, drops: 2 },
  sweep: { "radio.antennas": [2, 4] },
};
// @ts-expect-error: a misspelt key
const misspelt: chromacell.CampaignDefinition = { name: "x", radio: { antenas: 4 } };

const outline = await chromacell.checkCampaign(campaign, { set: ["seed=2"] });
const { file, drops } = await chromacell.runCampaign(campaign, { set: ["seed=2"], runners: 1 });
const ids = await chromacell.queryResults(file, "SELECT point_id FROM points WHERE seed = $1 ORDER BY antennas", [2]);
const refused = await chromacell.runCampaign(misspelt).catch((error) => error instanceof chromacell.InputError);
const plan = await chromacell.planSites("toy.csv", { maxDegree: "none", window: [-1000, -1000, 2000, 2000] });
const link: chromacell.Link = { serving: 100, interferers: [200], antennas: 2, usersPerSlot: 1, exponent: 4 };

console.log(JSON.stringify({
  drops,
  sameIds: ids.map((row) => row.point_id).join() === outline.points.map(({ id }) => id).join(),
  refused,
  patterns: plan.patterns.map((pairs) => pairs.map((pair) => pair.join("")).join(" ")).sort(),
  coverage: chromacell.linkCoverage(link, [1])[0],
  schemes: [reuse.name, chromacell.builtInSchemes.get("static")?.name],
}));
`;

/** A type that compiles only if CampaignDefinition has the key. */
const keyType = ({ path }, i) =>
  `export type Key${i} = ${path.split(".").reduce((type, step) => `NonNullable<${type}["${step}"]>`, "CampaignDefinition")};`;

const node = (file) => spawnSync(process.execPath, [file], { cwd: box.folder, encoding: "utf8" });

describe("the library", () => {
  beforeAll(() => void execFileSync(process.execPath, [join(ROOT, "scripts/declarations.js")]));

  it("has declarations that import nothing from outside", () => {
    const text = readFileSync(join(ROOT, "dist/index.d.ts"), "utf8");
    expect(text).toContain("function runCampaign");
    expect(text).not.toMatch(/(from |import\()["']|\bEffect\b|<reference/);
  });

  it("serves a strict TypeScript program, and prints nothing itself", () => {
    box.write("toy.csv", "id,x,y\na,0,0\nb,1000,0\nc,500,866\nd,500,289\n");
    box.write("consumer.mts", CONSUMER);
    box.write(
      "keys.mts",
      ['import type { CampaignDefinition } from "chromacell";', ...KEYS.map(keyType)].join("\n"),
    );
    box.write(
      "tsconfig.json",
      JSON.stringify({
        compilerOptions: {
          strict: true,
          module: "nodenext",
          target: "es2022",
          types: [],
          skipLibCheck: false,
        },
        files: ["consumer.mts", "keys.mts"],
      }),
    );
    expect(node(join(ROOT, "node_modules/typescript/bin/tsc"))).toMatchObject({ stdout: "", status: 0 });

    const { stdout, stderr } = node("consumer.mjs");
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual({
      drops: 12,
      sameIds: true,
      refused: true,
      patterns: ["ab cd", "ac bd", "ad bc"],
      // One degree of freedom and one interferer at twice the distance: 1 / (1 + 2^-4).
      coverage: expect.closeTo(16 / 17, 12),
      schemes: ["half", "static"],
    });
  });

  it("closes its result file when the program exits in the middle of a run", () => {
    const program = `import { runCampaign } from "chromacell";
      const onProgress = ({ doneDrops }) => doneDrops > 10_000 && process.exit(7);
      await runCampaign({ name: "left", trials: { replicates: 100_000 } }, { onProgress });`;
    expect(node(box.write("exits.mjs", program))).toMatchObject({ stderr: "", status: 7 });
    expect(readdirSync(box.folder).filter((name) => name.startsWith("left."))).toEqual(["left.duckdb"]);
  });

  it.each(blocksOf("js", ["docs/library.md"]))("runs the example at $place", ({ code }) => {
    expect(node(box.write("example.mjs", code))).toMatchObject({ stderr: "", status: 0 });
  });
});
