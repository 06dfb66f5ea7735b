// chromacell merge and chromacell remove. Each result must equal that of a campaign which asked for just that.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, statSync } from "node:fs";
import { queryResults, runCampaign } from "@chromacell/library";
import { mergeResults } from "@chromacell/store/merge";
import { planRemoval, removeResults } from "@chromacell/store/remove";
import { beforeAll, describe, expect, it } from "vitest";
import { tamper } from "../packages/store/test/support.ts";
import { CLI, sandbox } from "./support/cli.ts";
import { fingerprint, TABLES } from "./support/fingerprint.ts";
import { expectNoStrays } from "./support/folder.ts";

const box = sandbox();
const source = box.write(
  "c.yaml",
  `name: study
layout: { rows: 4, columns: 4 }
schemes: [coloring, balanced]
patterns: { frame: 4 }
trials: { replicates: 6, drops: 3, slots: 8 }
sweep: { radio.antennas: [2, 3, 4] }`,
);
const antennas = (...values) => `sweep={radio.antennas: [${values}]}`;
const print = (results) => fingerprint(results, [...new Set([...TABLES, "patterns", "plans", "progress"])]);
let names = 0;

/** Runs the campaign with some changes, into a new file or folder. */
async function run(set = [], kind = "out", path = box.path(`r${names++}`)) {
  await runCampaign(source, { set, runners: 1, [kind]: path });
  return path;
}

function copyOf(results) {
  const path = box.path(`r${names++}`);
  cpSync(results, path, { recursive: true });
  return path;
}

const whole = {};
beforeAll(async () => {
  // The folder is grown, so that some of its batches only add rows.
  whole.folder = await run([], "folder", await run(["output.users=4"], "folder"));
  whole.file = await run();
});

describe("merge", () => {
  it("of the halves of a sweep, one a file and one a folder, equals running it whole", async () => {
    const halves = [await run([antennas(2)]), await run([antennas(3, 4)], "folder")];
    const { status, stdout, stderr } = await box.run(["merge", ...halves, "--out", "merged.duckdb"]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/ 24 +24\n/);
    const merged = box.path("merged.duckdb");
    expect(await fingerprint(merged)).toEqual(await fingerprint(whole.file));
    const latest =
      "SELECT swept, schemes, (SELECT list(point_id ORDER BY position) FROM current_points) AS ids FROM campaigns ORDER BY revision DESC LIMIT 1";
    expect(await queryResults(merged, latest)).toEqual(await queryResults(whole.file, latest));
    expect((await runCampaign(source, { out: merged })).drops).toBe(0);
  });

  it("stores once what several have, with the most rows that any has", async () => {
    const [few, out] = [
      await run(["trials.replicates=4", "output.users=4", "schemes=[coloring]"]),
      box.path("twice.duckdb"),
    ];
    const added = await mergeResults([few, whole.folder, whole.file], out);
    expect(added.map(({ added }) => added)).toEqual([12, 24, 0]);
    expect(await print(out)).toEqual(await print(whole.file));
  });

  it("refuses different results or code under one name, and an existing file, and writes nothing", async () => {
    const [changed, out] = [copyOf(whole.file), box.path("refused.duckdb")];
    await tamper(
      changed,
      "UPDATE summaries SET sum_throughput = 1 WHERE replicate = 2 AND scheme = 'balanced'",
    );
    await expect(mergeResults([whole.file, changed], out)).rejects.toThrow(
      '"balanced" has different results on replicate 2',
    );
    await tamper(changed, "INSERT INTO scheme_modules SELECT point_id, 'coloring', 'abc' FROM points");
    await expect(mergeResults([whole.file, changed], out)).rejects.toThrow(
      '"coloring" was run with different code',
    );
    expect(existsSync(out)).toBe(false);
    await expect(mergeResults([whole.file, whole.folder], changed)).rejects.toThrow("exists already");
  });
});

describe("remove", () => {
  it.each([
    ["points", { where: "antennas = 3" }, [antennas(2, 4)]],
    ["a scheme", { schemes: ["coloring"] }, ["schemes=[balanced]"]],
    ["rows", { rowsOnly: true }, ["output.users=0"]],
  ])(
    "of %s leaves a file or a folder as if they had never been run, and a run brings them back",
    async (_, selection, set) => {
      const expected = await print(await run(set));
      for (const [kind, original] of Object.entries(whole)) {
        const results = copyOf(original);
        const { before, after, unfreed } = await removeResults(
          results,
          await planRemoval(results, selection),
        );
        expect([await print(results), unfreed], kind).toEqual([expected, undefined]);
        // So small a file has a block or two for each table, whatever their rows.
        expect(after).toBeLessThanOrEqual(kind === "file" ? before + 2 ** 20 : Infinity);
        if (kind === "folder") await expectNoStrays(results);
        expect(await print(await run([], "out", results)), kind).toEqual(await print(original));
      }
    },
  );

  it("shows what would go and changes nothing, until it is told to, and then frees the space", async () => {
    const file = await run(["trials.drops=300", antennas(2), "schemes=[coloring]"]);
    const [bytes, [{ rows }]] = [
      readFileSync(file),
      await queryResults(
        file,
        "SELECT format('{:,}', count(*) + (SELECT count(*) FROM user_totals)) AS rows FROM user_results",
      ),
    ];
    const shown = await box.run(["remove", file, "--rows"]);
    expect(shown.stdout).toMatch(new RegExp(`coloring +1 +${rows}\n`));
    expect([shown.status, shown.stderr]).toEqual([
      2,
      expect.stringContaining("Nothing was removed. Add --yes"),
    ]);
    const refused = await box.run(["remove", file, "--scheme", "colouring", "--yes"]);
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("Did you mean coloring?")]);
    expect(readFileSync(file).equals(bytes)).toBe(true);
    expect((await box.run(["remove", file, "--rows", "--yes"])).status).toBe(0);
    expect(statSync(file).size).toBeLessThan(bytes.length / 2);
  });

  it("frees the space of a file on a disk that has no room for a copy of it", async () => {
    const file = await run(["trials.drops=400", "trials.slots=1", "output.users=all", "schemes=[coloring]"]);
    const [{ size }, kept] = [
      statSync(file),
      ["(FROM user_results WHERE point_id IN (SELECT point_id FROM points WHERE antennas > 2))"],
    ];
    const expected = await fingerprint(file, kept);
    expect(size).toBeGreaterThan(10 * 2 ** 20);
    // No file may grow past this one's size and 3 MB, in blocks of 512 bytes.
    const script = `ulimit -f ${Math.ceil((size + 3e6) / 512)}; exec "$@"`;
    const { ino } = statSync(file);
    execFileSync("sh", [
      "-c",
      script,
      "sh",
      process.execPath,
      CLI,
      "remove",
      file,
      "--where",
      "antennas = 2",
      "--yes",
    ]);
    expect([statSync(file).ino, await fingerprint(file, kept)]).toEqual([ino, expected]);
    expect(statSync(file).size).toBeLessThan(0.9 * size);
  });

  it("keeps a table that the user added to the file", async () => {
    const file = copyOf(whole.file);
    await tamper(file, "CREATE TABLE mine AS SELECT 42 AS answer");
    await removeResults(file, await planRemoval(file, { rowsOnly: true }));
    expect(await queryResults(file, "FROM mine")).toEqual([{ answer: 42 }]);
  });
});
