import { queryResults } from "@chromacell/store";
import { describe, expect, it, vi } from "vitest";
import { printValidation } from "../packages/cli/src/commands/validate/validate.ts";
import { sandbox } from "./support/cli.ts";

// In this process only, the simulator has one antenna too many.
vi.mock("@chromacell/radio", async (original) => {
  const radio = await original();
  const wrong = (trial) => ({ ...trial, radio: { ...trial.radio, antennas: trial.radio.antennas + 1 } });
  return { ...radio, simulate: (plan, trial, runs) => radio.simulate(plan, wrong(trial), runs) };
});

const box = sandbox();

describe("chromacell validate", () => {
  it("passes every check, and stores them with curves that follow the theorems", async () => {
    const { status, stdout } = await box.run(["validate", "--out", "validation.duckdb"]);
    expect(stdout).not.toContain("FAILED");
    expect(status).toBe(0);
    expect(stdout).toMatch(/coloring, N=2: P\(SIR > 1\) +Poisson theory +0\.6670 +0\.6\d+ ± 0\.00\d+ +ok/);

    const file = box.path("validation.duckdb");
    const [{ checks }] = await queryResults(
      file,
      "SELECT count(*) AS checks FROM validation_checks WHERE passed",
    );
    expect(stdout).toContain(`All ${checks} checks passed`);
    const calibration = await queryResults(
      file,
      "SELECT count(*) AS points, max(abs(simulated - median)) < 1 AS near FROM validation_calibration WHERE quantity NOT LIKE 'config%'",
    );
    expect(calibration).toEqual([{ points: 4 * 3 * 19, near: true }]);
    const series = await queryResults(
      file,
      `SELECT figure, antennas, users_per_slot AS users, bool_and(abs(simulated - exact) <= 2.1 * simulated_ci + 2e-4) AS near
       FROM validation_curves GROUP BY ALL ORDER BY ALL`,
    );
    const arrays = [
      [3, 1],
      [4, 2],
      [10, 5],
    ];
    expect(series).toEqual([
      ...arrays.map(([antennas, users]) => ({ figure: "coverage", antennas, users, near: true })),
      { figure: "poisson-alone", antennas: 1, users: 1, near: true },
      { figure: "poisson-paired", antennas: 2, users: 1, near: true },
      ...arrays.map(([antennas, users]) => ({ figure: "rate", antennas, users, near: true })),
    ]);
  });

  it("exits 1 and marks the failures when the model is wrong", async () => {
    const printed = vi.spyOn(console, "log").mockImplementation(() => {});
    vi.spyOn(console, "error").mockImplementation(() => {});
    await printValidation({ seed: 1, only: ["long-run"], format: "table" });
    const { exitCode } = process;
    process.exitCode = 0;
    expect(exitCode).toBe(1);
    expect(printed.mock.calls[0][0]).toMatch(/Theorem 3 .* FAILED\n[\s\S]*\n3 of 8 checks FAILED/);
    vi.restoreAllMocks();
  });

  it("refuses a group that does not exist, and lists those that do", async () => {
    const stderr = expect.stringMatching(/no group of checks "links".*geometry, link, radio/);
    expect(await box.run(["validate", "--only", "links"])).toMatchObject({ status: 2, stderr });
  });
});
