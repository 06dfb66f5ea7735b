import { describe, expect, it } from "vitest";
import reference from "../packages/theory/test/data/theory.json";
import { sandbox } from "./support/cli.ts";

const box = sandbox();
const theory = (flags) => box.run(["theory", ...flags.split(" ")]);

describe("chromacell theory", () => {
  it("prints a reference case as one flat JSON object", async () => {
    const { stdout } = await theory(
      "--serving 80 --interferers 150,220,300 --interferers 310,420,500 --antennas 4 --users-per-slot 2 " +
        "--exponent 4 --snr-db 80 --patterns 4 --thresholds 0.5,1,2,4,6 --format json",
    );
    const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, 9));
    const expected = Object.entries(reference[3].expected).map(([key, value]) => [key, near(value)]);
    expect(JSON.parse(stdout)).toEqual(Object.fromEntries(expected));
  });

  it("prints the typical user of a Poisson network, and Lemma 4, as tables", async () => {
    const { stdout } = await theory("--network poisson --antennas 1 --alone --density 25 --distances 80,150");
    expect(stdout).toMatch(/^ +1 +0\.560099$/m);
    expect(stdout).toMatch(/\(Lemma 4\) +0\.0000505/);
  });

  it("gives Theorems 2 to 4 at an exponent of 2 when Theorem 5 is left out", async () => {
    const { stdout } = await theory(
      "--serving 1 --interferers 2 --antennas 2 --exponent 2 --network fixed --format json",
    );
    expect(JSON.parse(stdout).ergodic).toBeCloseTo(8 / 3, 9);
  });

  it.each([
    ["--serving 80 --interferers 150 --exponent 2", /Theorem 5 needs --exponent above 2.*--network fixed/],
    [
      "--serving 80 --interferers 150 --users-per-slot 2",
      /2K ≤ N, but --users-per-slot is 2 and --antennas is 3/,
    ],
    ["--serving 80 --interferers 150,,300", /--interferers.*"" is not a number/],
    ["--serving 80", /rate is infinite.*--snr-db/],
    ["--network poisson --snr-db 80", /--snr-db does not apply/],
  ])("refuses %s by name", async (flags, message) => {
    expect(await theory(flags)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});
