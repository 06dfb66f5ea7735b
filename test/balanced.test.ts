import { describe, expect, it } from "vitest";
import { figuresOf, measure, paperGrid } from "../bench/long-run-measure.ts";

describe.each([100, 200])(
  "balanced, in the long run on the paper's grid at perturbation %i",
  (perturbation) => {
    const figures = (contender) =>
      figuresOf(measure({ layout: paperGrid(perturbation), perStation: 40 }, contender, 20));

    it("serves every user, and meets its targets against dynamic under either scheduler", () => {
      const balanced = figures("balanced fair");
      expect(balanced.unserved).toBe(0);
      for (const [rival, targets] of [
        ["dynamic random", { p5: 1.1, mean: 1, edgeMean: 0.98 }],
        ["dynamic fair", { p5: 1, mean: 1, edgeMean: 0.97 }],
      ]) {
        const theirs = figures(rival);
        for (const [figure, target] of Object.entries(targets)) {
          expect(balanced[figure] / theirs[figure], `${figure} over ${rival}`).toBeGreaterThanOrEqual(target);
        }
      }
    });
  },
);
