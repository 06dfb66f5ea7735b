import { approximateLinkCoverage, ergodicRate, ergodicRateBound, linkCoverage } from "@chromacell/theory";
import { halfWidth } from "./estimate.ts";
import { ANTENNA_SETTINGS, FIXED_LINK, linkRate, simulateLink } from "./fixed-user.ts";
import { coverage, type Laboratory } from "./laboratory.ts";
import type { CurvePoint } from "./types.ts";

const THRESHOLDS = Array.from({ length: 33 }, (_, i) => i / 4);
const SNRS_DB = [60, 70, 75, 80, 85, 90, 95, 100, 110, 120];
const PATTERNS = 4;

/** The paper's two verification figures: coverage with no noise, and the ergodic rate over SNR. */
export function verificationCurves(lab: Laboratory): CurvePoint[] {
  return ANTENNA_SETTINGS.flatMap((array) => {
    const link = { ...FIXED_LINK, ...array, patterns: PATTERNS };
    const outcomes = simulateLink(lab, link);
    const exact = linkCoverage(link, THRESHOLDS);
    const approximation = approximateLinkCoverage(link, THRESHOLDS);
    const coverages = THRESHOLDS.map((x, i): CurvePoint => {
      const share = coverage(outcomes, x);
      return {
        figure: "coverage",
        ...array,
        x,
        simulated: share.value,
        ci: halfWidth(share),
        exact: exact[i],
        approximation: approximation[i],
      };
    });
    const rates = SNRS_DB.map((x): CurvePoint => {
      const noisy = { ...link, snrDb: x };
      const rate = linkRate(simulateLink(lab, noisy, { drops: 100 }));
      return {
        figure: "rate",
        ...array,
        x,
        simulated: rate.value / PATTERNS,
        ci: halfWidth(rate) / PATTERNS,
        exact: ergodicRate(noisy),
        approximation: ergodicRateBound(noisy),
      };
    });
    return [...coverages, ...rates];
  });
}
