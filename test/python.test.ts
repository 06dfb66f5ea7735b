import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter } from "node:path";
import { queryResults } from "@chromacell/store";
import { expect, it } from "vitest";
import { CLI, sandbox } from "./support/cli.ts";
import { blocksOf, readPage } from "./support/docs.ts";

const HAS_LIBRARIES =
  "import sys; from importlib.util import find_spec as f; sys.exit(not (f('pandas') and f('matplotlib')))";
const python = [process.env.PYTHON, "python3", "/usr/bin/python3"].find(
  (name) => name && spawnSync(name, ["-c", HAS_LIBRARIES]).status === 0,
);
const isSkipped = !python && process.env.CI !== "true";
if (isSkipped)
  process.stderr.write(
    "\n*** SKIPPED, for want of Python with pandas and Matplotlib. Name one in PYTHON. ***\n",
  );

it("quotes the Python example as it is", () => {
  const [{ code }] = blocksOf("python", ["docs/library.md"]);
  expect(readPage("examples/study.py")).toContain(code);
});

it.skipIf(isSkipped)(
  "runs a campaign from Python, loads every digit of its results, and plots them",
  async () => {
    const box = sandbox();
    mkdirSync(box.path("bin"));
    symlinkSync(CLI, box.path("bin/chromacell"));
    expect((await box.run(["init", "python"])).status).toBe(0);
    const env = {
      PATH: box.path("bin") + delimiter + process.env.PATH,
      HOME: process.env.HOME,
      MPLBACKEND: "Agg",
    };
    const { status, stdout, stderr } = spawnSync(python, ["study.py"], {
      cwd: box.folder,
      env,
      encoding: "utf8",
    });
    expect(status, stderr).toBe(0);
    expect(box.read("study.pdf")).toMatch(/^%PDF/);

    const sql =
      "SELECT antennas, list(edge_throughput ORDER BY scheme) AS figures FROM throughput GROUP BY ALL ORDER BY 1";
    const expected = (await queryResults(box.path("python.duckdb"), sql)).map(({ antennas, figures }) => [
      antennas,
      ...figures,
    ]);
    const [, ...printed] = stdout.trim().split("\n");
    expect(expected).toHaveLength(4);
    expect(printed.map((line) => line.split(",").map(Number))).toEqual(expected);
  },
);
