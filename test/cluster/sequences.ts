// Runs, kills, edits of a module, merges, removals, copies and restored catalogues in random order, against `Model`.
import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Random } from "@chromacell/random";
import { queryResults } from "@chromacell/store";
import { buildSync } from "esbuild";
import { beforeAll, expect } from "vitest";
import { point, range, usersOf } from "../../packages/store/test/made-up.ts";
import { blankFiles, scratch } from "../../packages/store/test/support.ts";
import { workspaceAliases } from "../../scripts/workspace.js";
import { ROOT } from "../support/cli.ts";
import { dyingAt } from "./dying.ts";
import { type Held, keyOf, Model } from "./model.ts";
import { figureOf, take } from "./steps.ts";

const CAMPAIGNS = [
  { name: "long", points: [1, 2], schemes: ["a", "b"], replicates: 5, rowDrops: 4 },
  { name: "trial", points: [2, 3], schemes: ["b"], replicates: 2, rowDrops: 99 },
  { name: "rows", points: [1], schemes: ["a", "b"], replicates: 3, rowDrops: 8 },
  { name: "precise", points: [1, 3], schemes: ["a", "b"], replicates: 4, rowDrops: 0, precision: 0.1 },
];
const CODES = ["1111111111111111", "2222222222222222"];
const STEPS = 4;
/** What results hold before their first step, as places in `CAMPAIGNS`. */
const STARTS = [[0, 1], [1, 2], [3]];

const CONTENTS = `
  SELECT * FROM ledger
  FULL JOIN (SELECT point_id, scheme, replicate, list(edge_throughput) AS figures FROM summaries GROUP BY ALL)
    USING (point_id, scheme, replicate)
  FULL JOIN (SELECT point_id, scheme, replicate, count(*) AS users, count(DISTINCT x) AS places FROM user_results GROUP BY ALL)
    USING (point_id, scheme, replicate)
  LEFT JOIN scheme_modules USING (point_id, scheme)
  LEFT JOIN (SELECT plan_id, count(*) AS stations FROM plan_stations GROUP BY ALL) USING (plan_id)`;

interface Results {
  readonly path: string;
  readonly kind: "file" | "folder";
  readonly model: Model;
  /** Each stored name of a scheme, with its code. */
  codes: Record<string, string | null>;
  /** The catalogues that a folder has had between its runs. */
  readonly backups: Buffer[];
  lastRun?: object;
}

const path = scratch();
const blanks = { file: blankFiles(), folder: blankFiles("folder") };
const starts = new Map<string, Promise<Results>>();
const program = path("step.mjs");

beforeAll(() => {
  // Node 20 cannot run TypeScript, so a process that is to be killed runs a bundle of the steps.
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"), "junction");
  buildSync({
    stdin: {
      contents: 'import { take } from "./steps.ts"; await take(JSON.parse(process.argv[2]));',
      resolveDir: import.meta.dirname,
    },
    alias: workspaceAliases(),
    define: { "import.meta.url": JSON.stringify(pathToFileURL(join(ROOT, "dist/")).href) },
    external: ["@duckdb/node-bindings"],
    banner: {
      js: 'import { createRequire as made } from "node:module"; const require = made(import.meta.url);',
    },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile: program,
  });
});

/** Checks that each result is there once, whole and under its own code's name, and that the model allows just these. */
async function check(results: Results) {
  const held: Held = new Map();
  results.codes = {};
  for (const row of await queryResults(results.path, CONTENTS)) {
    const { point_id, code_hash: code, replicate, row_drops } = row;
    const [number, [scheme]] = [Number(point_id), row.scheme.split("@")];
    const users = usersOf(point(number), scheme, replicate).filter(
      ({ dropIndex }) => dropIndex < row_drops,
    ).length;
    const key = keyOf(point_id, scheme, code, replicate);
    results.codes[row.scheme] ??= code;
    expect(
      [held.has(key), results.codes[row.scheme], row.figures, row.users, row.places, row.stations],
      key,
    ).toEqual([
      false,
      code,
      [figureOf(number, scheme, code, replicate)],
      users || null,
      users || null,
      replicate === 0 || row_drops > 0 ? 9 : null,
    ]);
    held.set(key, row_drops);
  }
  expect(results.model.judge(held)).toEqual([]);
}

class Sequence {
  readonly all: Results[] = [];
  readonly random: Random;
  readonly story: string[] = [];
  code = CODES[0];

  constructor(
    seed: number,
    readonly counts: Record<string, number>,
  ) {
    this.random = new Random(seed, 0, "sequence");
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.random.below(choices.length)];
  }

  note(event: string, details: object) {
    this.counts[event] = (this.counts[event] ?? 0) + 1;
    this.story.push(`${event} ${JSON.stringify(details)}`);
  }

  /** Takes a step. Some are killed at one of their first `writes` changes to the disk. Gives whether it finished. */
  async take(step, writes: number): Promise<boolean> {
    const dieAfter = this.random.below(4) === 0 ? 1 + this.random.below(writes) : undefined;
    this.note(step.action, { ...step, dieAfter });
    if (!dieAfter) return take(step).then(() => true);
    const env = { ...process.env, ...dyingAt("write", dieAfter).env };
    const failure = await new Promise((resolve) =>
      execFile(process.execPath, [program, JSON.stringify(step)], { env }, resolve),
    );
    if (failure && failure.signal !== "SIGKILL") throw failure;
    if (failure) this.note(`killed ${step.action}`, {});
    return !failure;
  }

  /** Each start is made once, and copied for the sequences that draw it. */
  async start() {
    const [kind, places] = [this.pick(["file", "folder", "folder"] as const), this.pick(STARTS)];
    const make = async () => {
      const results = { path: blanks[kind](), kind, model: new Model(), codes: {}, backups: [] };
      for (const place of places) await new Sequence(0, {}).run(results, false, CAMPAIGNS[place], true);
      return results;
    };
    const key = `${kind} ${places}`;
    if (!starts.has(key)) starts.set(key, make());
    this.note("start", { key });
    return this.duplicate(await starts.get(key));
  }

  async run(
    results: Results,
    mayDie = true,
    campaign = this.pick([results.lastRun, this.pick(CAMPAIGNS), this.pick(CAMPAIGNS)]),
    isInterrupted = this.pick([true, false]),
  ) {
    const { path, kind } = results;
    const catalog = join(path, "catalog.duckdb");
    if (kind === "folder" && !existsSync(`${catalog}.wal`)) results.backups.push(readFileSync(catalog));
    results.lastRun = campaign;
    const step = { action: "run", path, kind, ...campaign, code: this.code, isInterrupted };
    if (!mayDie) this.note("run", step);
    const hasFinished = await (mayDie
      ? this.take(step, kind === "file" ? 25 : 130)
      : take(step).then(() => true));
    results.model.run(step, hasFinished);
    await check(results);
    if (!hasFinished && kind === "folder" && this.pick([true, false])) await this.loseLog(results);
  }

  editModule(results: Results) {
    this.code = CODES.find((code) => code !== this.code);
    this.note("edit", { code: this.code });
    return this.run(results);
  }

  async remove(results: Results) {
    const label = this.pick([undefined, this.pick(Object.keys(results.codes))]);
    const campaign = this.pick([undefined, this.pick(CAMPAIGNS).name]);
    const pointId = campaign
      ? undefined
      : this.pick([undefined, ...range(1, 4).map((number) => point(number).id)]);
    const rowsOnly = this.random.below(3) === 0;
    const where = campaign ? `campaign = '${campaign}'` : pointId && `point_id = '${pointId}'`;
    const step = {
      action: "remove",
      path: results.path,
      selection: { where, schemes: label && [label], rowsOnly },
    };
    const hasFinished = await this.take(step, results.kind === "file" ? 18 : 70);
    const chosen = { pointId, campaign, rowsOnly, scheme: label?.split("@")[0], code: results.codes[label] };
    results.model.remove(chosen, hasFinished);
    await check(results);
  }

  async merge(first: Results) {
    const others = this.all.filter((each) => each !== first);
    const sources = [first, others.length > 0 ? this.pick(others) : await this.start()];
    if (this.pick([true, false])) sources.reverse();
    const step = { action: "merge", sources: sources.map((each) => each.path), path: path() };
    const names = sources.flatMap(({ codes }) => Object.entries(codes));
    const isClashing = names.some(([a, x]) => names.some(([b, y]) => (a === b) !== (x === y)));
    if (isClashing) {
      this.note("refused merge", step);
      await expect(take(step)).rejects.toThrow("was run with different code");
      return expect(existsSync(step.path)).toBe(false);
    }
    if (!(await this.take(step, 10)) && !existsSync(step.path)) await take(step);
    const model = sources[0].model.copy();
    model.merge(sources[1].model);
    const merged = {
      path: step.path,
      kind: "file",
      model,
      codes: {},
      backups: [],
      lastRun: sources[1].lastRun,
    };
    this.all.push(merged);
    await check(merged);
  }

  duplicate(results: Results): Results {
    const copy = { ...results, path: path(), model: results.model.copy(), backups: [...results.backups] };
    this.story.push(`${copy.path} is a copy of ${results.path}`);
    const options = { recursive: true, preserveTimestamps: this.pick([true, false]) };
    for (const ending of ["", ".wal"])
      if (existsSync(results.path + ending)) cpSync(results.path + ending, copy.path + ending, options);
    this.all.push(copy);
    return copy;
  }

  copy(results: Results) {
    this.note("copy", {});
    return check(this.duplicate(results));
  }

  async restore(results: Results) {
    if (results.backups.length === 0) return this.copy(results);
    const backup = this.random.below(results.backups.length);
    this.note("restore", { path: results.path, backup });
    writeFileSync(join(results.path, "catalog.duckdb"), results.backups[backup]);
    await this.loseLog(results);
  }

  /** A reader gets all the results or an error, and the next run has them all again. */
  async loseLog(results: Results) {
    this.note("lost log", { path: results.path });
    rmSync(join(results.path, "catalog.duckdb.wal"), { force: true });
    results.model.loseCatalog();
    await check(results).catch((error) =>
      expect(error.message).toMatch(/run the campaign into this folder again/),
    );
    await this.run(results, false);
  }
}

/** Plays one sequence, and adds to `counts` how often each kind of event came. */
export async function playSequence(seed: number, counts: Record<string, number> = {}) {
  const sequence = new Sequence(seed, counts);
  try {
    await sequence.start();
    for (let step = 0; step < STEPS; step++) {
      const action = sequence.pick([
        "run",
        "run",
        "editModule",
        "remove",
        "remove",
        "merge",
        "copy",
        "restore",
      ]);
      await sequence[action](sequence.pick([sequence.all.at(-1), sequence.pick(sequence.all)]));
    }
    // No step may have harmed the results that it was not about.
    for (const results of sequence.all.slice(0, -1)) await check(results);
  } catch (error) {
    throw new Error(`Sequence ${seed} failed after these steps:\n${sequence.story.join("\n")}`, {
      cause: error,
    });
  } finally {
    for (const { path } of sequence.all) rmSync(path, { recursive: true, force: true });
  }
}
