import { describe, expect, it } from "vitest";
import { verdictOf } from "../src/gains/verdict.ts";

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
