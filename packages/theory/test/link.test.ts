import { InputError } from "@chromacell/text";
import { describe, expect, it } from "vitest";
import {
  approximateLinkCoverage,
  ergodicRate,
  ergodicRateBound,
  linkCoverage,
  poissonRateBound,
} from "../src/index.ts";
import reference from "./data/theory.json";

const link = { serving: 80, interferers: [150, 220, 300], antennas: 3, usersPerSlot: 1, exponent: 4 };
const relativeError = (value, expected) => Math.abs(value / expected - 1);
const worstError = (values, expected) => Math.max(...expected.map((value, i) => Math.abs(values[i] - value)));

function logFactorial(n) {
  let sum = 0;
  for (let i = 2; i <= n; i++) sum += Math.log(i);
  return sum;
}

/** P(Gamma(a) > y · Gamma(b)), as the chance of fewer than a successes in a + b − 1 trials. */
function gammaRatioTail(a, b, y) {
  const trials = a + b - 1;
  let sum = 0;
  for (let m = 0, logChoose = 0; m < a; logChoose += Math.log((trials - m) / ++m))
    sum += Math.exp(logChoose + m * Math.log(y) - trials * Math.log1p(y));
  return sum;
}

describe.each(reference)("N = $input.antennas, SNR $input.snrDb", ({ input, expected }) => {
  it("matches the 40-digit coverage to 1e-9", () => {
    expect(worstError(linkCoverage(input, input.thresholds), expected.coverage)).toBeLessThan(1e-9);
    expect(
      worstError(approximateLinkCoverage(input, input.thresholds), expected.coverageApprox),
    ).toBeLessThan(1e-9);
  });

  it("matches the 40-digit rates to 1e-9 relative", () => {
    expect(relativeError(ergodicRate(input), expected.ergodic)).toBeLessThan(1e-9);
    expect(relativeError(ergodicRateBound(input), expected.ergodicBound)).toBeLessThan(1e-9);
    expect(relativeError(poissonRateBound(input), expected.poissonBound)).toBeLessThan(1e-9);
  });
});

describe("at 256 antennas and 10,000 interferers", () => {
  const ring = { ...link, antennas: 256, interferers: new Float64Array(10_000).fill(800) };

  it.each([1, 16, 64, 128])(
    "coverage equals the binomial sum for equal distances, K = %i",
    (usersPerSlot) => {
      const degrees = 256 - 2 * usersPerSlot + 1;
      const sinrs = [0.5, 0.9, 1, 1.1, 2].map((factor) => (factor * degrees) / usersPerSlot);
      const expected = sinrs.map((s) => gammaRatioTail(degrees, 10_000 * usersPerSlot, s * 1e-4));
      const thresholds = sinrs.map((s) => Math.log2(1 + s));
      expect(worstError(linkCoverage({ ...ring, usersPerSlot }, thresholds), expected)).toBeLessThan(1e-9);
    },
  );

  it.each([1, 64])("the ergodic rate is the area under the coverage curve, K = %i", (usersPerSlot) => {
    const step = 0.05;
    const thresholds = Array.from({ length: 200 }, (_, i) => step * (i + 0.5));
    const area = step * linkCoverage({ ...ring, usersPerSlot }, thresholds).reduce((a, b) => a + b);
    expect(relativeError(ergodicRate({ ...ring, usersPerSlot }), area)).toBeLessThan(1e-8);
  });
});

describe("a link", () => {
  it("keeps its coverage where the recurrence's first term underflows", () => {
    const noisy = { ...link, serving: 1, interferers: [], antennas: 1001, snrDb: -30 };
    let poissonTail = 0;
    for (let m = 0; m < 1000; m++) poissonTail += Math.exp(m * Math.log(1000) - 1000 - logFactorial(m));
    expect(linkCoverage(noisy, [1])[0]).toBeCloseTo(poissonTail, 9);
  });

  it("has K more degrees of freedom with no partner", () => {
    const alone = { ...link, antennas: 4, usersPerSlot: 2, paired: false };
    expect(ergodicRate(alone)).toBe(ergodicRate({ ...alone, antennas: 6, paired: true }));
  });

  it("has the rate log2(w)/(w − 1) against one Rayleigh interferer of gain w, however near or far", () => {
    for (const distance of [0.01, 40, 160, 1e8]) {
      const gain = (80 / distance) ** 4;
      const rate = ergodicRate({ ...link, antennas: 2, interferers: [distance] });
      expect(relativeError(rate, Math.log2(gain) / (gain - 1))).toBeLessThan(1e-9);
    }
  });

  it("is always covered, at an infinite rate, with neither noise nor an interferer", () => {
    const free = { ...link, interferers: [] };
    expect([...linkCoverage(free, [50]), ...approximateLinkCoverage(free, [50])]).toEqual([1, 1]);
    expect([ergodicRate(free), ergodicRateBound(free)]).toEqual([Infinity, Infinity]);
  });

  it("gives a probability, and a finite rate above its bound, at every corner of the allowed input", () => {
    for (const serving of [0.001, 1e9])
      for (const distance of [0.001, 1e9])
        for (const snrDb of [-300, 300, Infinity])
          for (const usersPerSlot of [1, 128]) {
            const corner = {
              serving,
              interferers: [distance],
              snrDb,
              usersPerSlot,
              antennas: 256,
              exponent: 10,
            };
            for (const p of linkCoverage(corner, [0, 1e-9, 1, 100])) expect(p >= 0 && p <= 1).toBe(true);
            expect(ergodicRate(corner)).toBeLessThan(Infinity);
            expect(ergodicRate(corner) * (1 + 1e-9)).toBeGreaterThan(ergodicRateBound(corner));
          }
  });

  it.each([
    [{ usersPerSlot: 2 }, /2K ≤ N.*`usersPerSlot` is 2 and `antennas` is 3/],
    [{ usersPerSlot: 4, paired: false }, /needs K ≤ N/],
    [{ antennas: 2.5 }, /`antennas` must be a whole number/],
    [{ serving: 0 }, /`serving` must be/],
    [{ serving: "80" }, /`serving` .* not "80"/],
    [{ interferers: [100, NaN] }, /Each of `interferers`.* not NaN/],
    [{ interferers: 100 }, /`interferers` must be a list/],
    [{ snrDb: -Infinity }, /`snrDb`/],
    [{ patterns: 0 }, /`patterns`/],
  ])("is refused by name with %o", (change, message) => {
    expect(() => ergodicRate({ ...link, ...change })).toThrow(message);
    expect(() => ergodicRate({ ...link, ...change })).toThrow(InputError);
  });
});
