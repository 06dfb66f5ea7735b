import { BINS_PER_OCTAVE } from "@chromacell/radio";
import { Random } from "@chromacell/random";
import { describe, expect, it } from "vitest";
import { percentileGain } from "../src/gains/percentile-gain.ts";
import { verdictOf } from "../src/gains/verdict.ts";

function histogramOf(throughputs) {
  const bins = throughputs
    .filter((value) => value > 0)
    .map((value) => Math.floor(BINS_PER_OCTAVE * Math.log2(value)));
  const firstBin = Math.min(...bins);
  const counts = Array(Math.max(...bins) - firstBin + 1).fill(0);
  for (const bin of bins) counts[bin - firstBin]++;
  return { users: throughputs.length, firstBin, counts };
}

describe("the gain at the 5th percentile", () => {
  it("has an interval that holds the truth for nine seeds in ten", () => {
    // Each user's throughput is uniform under both schemes, and mostly the same draw, so the true ratio is 1.2.
    const held = Array.from({ length: 100 }, (_, seed) => {
      const random = new Random(seed, 0, "users");
      const before = Array.from({ length: 10 }, () =>
        Array.from({ length: 400 }, () => 0.5 + random.uniform()),
      );
      const after = before.map((users) =>
        users.map((own) => 1.2 * (random.uniform() < 0.7 ? own : 0.5 + random.uniform())),
      );
      const { ratio, ci } = percentileGain(after.map(histogramOf), before.map(histogramOf), 0.05);
      expect(ci).toBeLessThan(0.03);
      return Math.abs(ratio - 1.2) <= ci;
    });
    expect(held.filter(Boolean).length).toBeGreaterThanOrEqual(90);
  });

  it("counts the users who get nothing", () => {
    const [some, all] = [0, 1].map((least) => Array(3).fill(histogramOf([least, 1, 1, 1, 1, 1, 1, 1, 1, 1])));
    expect([percentileGain(some, all, 0.05), percentileGain(all, some, 0.05)]).toEqual([
      { ratio: 0, ci: 0 },
      { ratio: null, ci: null },
    ]);
  });
});

describe("the verdict", () => {
  const gains = (scheme, ratios, unserved = 0) => {
    const [mean, edgeMean, p5] = ratios.map((ratio) => ({ ratio, ci: 0.02 }));
    return { scheme, mean, edgeMean, p5, unserved };
  };
  const [COLORING, COSITED, BALANCED] = [
    gains("coloring", [1.1, 0.7, 0], 0.4),
    gains("cosited", [1.08, 1.09, 0.55]),
    gains("balanced", [1.1, 1.25, 1]),
  ];

  it.each([
    [
      [COLORING, COSITED, BALANCED],
      "balanced",
      /^This plan is worse.*coloring loses 30% for edge users and 100% at the 5th percentile, but gains 10% on average\. It never serves 40\.0%.*Use --scheme balanced/,
    ],
    [[COSITED, BALANCED], "balanced", /^This plan is worse.*loses 45% at the 5th/],
    [
      [BALANCED, COSITED],
      "balanced",
      /^This plan, balanced, gains 10% on average and 25% for edge users\. Use it/,
    ],
    [
      [gains("balanced", [1.01, 1.01, 0.99]), COSITED],
      "uncoordinated",
      /makes no clear difference.*leave the stations uncoordinated/,
    ],
    [[gains("coloring", [1.5, 1.5, null], 0.03)], "uncoordinated", /^This plan is worse.*never serves 3\.0%/],
  ])("%#", (schemes, recommended, words) =>
    expect(verdictOf(schemes, schemes[0].scheme, 0, (scheme) => `--scheme ${scheme}`)).toEqual({
      recommended,
      verdict: expect.stringMatching(words),
    }),
  );

  it("advises no scheme over a weak baseline", () => {
    const verdicts = [[BALANCED], [COSITED, BALANCED]].map(
      (schemes) => verdictOf(schemes, schemes[0].scheme, 0, String, "Weak.").verdict,
    );
    expect(verdicts).toEqual([
      expect.stringMatching(/for edge users\. Weak\.$/),
      expect.stringMatching(/The best here is balanced.*Weak\.$/),
    ]);
    expect(verdicts.join()).not.toContain("Use ");
  });
});
