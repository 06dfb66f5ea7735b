import type { UserRows } from "@chromacell/radio";
import { poissonCoverage, poissonRate, poissonRateBound, type RadioModel } from "@chromacell/theory";
import { type Estimate, halfWidth, ratio } from "../estimate.ts";
import { type Laboratory, type Outcome, sumRows, typicalCoverage } from "../laboratory.ts";
import type { Check, CurvePoint } from "../types.ts";
import { agrees, exceeds, holds } from "../verdict.ts";

/** This torus has 625 stations on average. The interferers that it lacks raise the coverage by under 0.001. */
export const TORUS = {
  kind: "poisson",
  density: 25,
  width: 5000,
  height: 5000,
  margin: 0,
  wrapAround: true,
} as const;

const CASES = [
  { scheme: "uncoordinated", antennas: 1, paired: false, drops: 4 },
  { scheme: "coloring", antennas: 2, paired: true, drops: 1 },
];

/** A served user stands for the candidates that it was picked from, so this is a mean over all users. */
function typical(outcomes: readonly Outcome[], of: (rows: UserRows, i: number) => number): Estimate {
  return ratio(
    outcomes,
    ({ rows }) => sumRows(rows, (batch, i) => batch.candidates[i] * of(batch, i)),
    ({ rows }) => sumRows(rows, (batch, i) => batch.candidates[i]),
  );
}

/** The typical user's coverage from 0 to 8 bit/s/Hz, from the same sums as the view `coverage`. */
function coverageCurve(outcomes: readonly Outcome[], model: RadioModel): CurvePoint[] {
  const thresholds = Array.from({ length: 17 }, (_, i) => i / 2);
  const exact = poissonCoverage(model, thresholds);
  return thresholds.map((x, i) => {
    const share = typicalCoverage(outcomes, x);
    const { antennas, usersPerSlot, paired } = model;
    const figure = paired ? "poisson-paired" : "poisson-alone";
    return {
      figure,
      antennas,
      usersPerSlot,
      x,
      simulated: share.value,
      ci: halfWidth(share),
      exact: exact[i],
    };
  });
}

const SECOND_TIERS = [
  { density: 8, powerDb: -6 },
  { density: 12, powerDb: -20 },
];

/** Where users take the strongest station, tiers are one Poisson network of another density, which the SIR ignores. */
function twoTierCheck(lab: Laboratory, smallCells: (typeof SECOND_TIERS)[number]): Check {
  const experiment = {
    users: { perStation: 5 },
    radio: { antennas: 1, snrDb: Infinity, interference: "all" },
    patterns: { surveyUsers: 1 },
  } as const;
  const plans = lab.plansFor(20, { ...TORUS, density: 6, smallCells }, experiment);
  const outcomes = lab.run(plans, { ...experiment, scheme: "uncoordinated", drops: 6 });
  const [expected] = poissonCoverage({ antennas: 1, usersPerSlot: 1, exponent: 4, paired: false }, [1]);
  const name = `small cells at ${smallCells.powerDb} dB, N=1: P(SIR > 1)`;
  return agrees(name, "Poisson theory", expected, typicalCoverage(outcomes, 1));
}

/** The typical user of a Poisson network: layout, regions, user sampling and links all at once. */
export function poissonChecks(lab: Laboratory): Check[] {
  const plans = lab.plans(50, TORUS, "none");
  const oneTier = CASES.flatMap(({ scheme, antennas, paired, drops }) => {
    const outcomes = lab.run(plans, {
      scheme,
      drops,
      keepRows: true,
      radio: { antennas, snrDb: Infinity, interference: "all" },
    });
    const model = { antennas, usersPerSlot: 1, exponent: 4, paired };
    lab.curves.push(...coverageCurve(outcomes, model));
    const covered = typical(outcomes, (rows, i) => Number(rows.sinr[i] > 1));
    const rate = typical(outcomes, (rows, i) => rows.rate[i]);
    const setting = `${scheme}, N=${antennas}`;
    return [
      agrees(`${setting}: P(SIR > 1)`, "Poisson theory", poissonCoverage(model, [1])[0], covered),
      holds(`${setting}: its standard error`, "precision", covered.error, "<=", 0.003),
      agrees(`${setting}: mean rate`, "Poisson theory", poissonRate(model), rate),
      exceeds(`${setting}: mean rate's bound`, "Theorem 5", poissonRateBound(model), rate),
      // (r1/r2)² is uniform, so it exceeds (2/3)² with probability 5/9.
      agrees(
        `${setting}: share of edge users`,
        "Lemma 4",
        5 / 9,
        typical(outcomes, (rows, i) => rows.isEdge[i]),
      ),
    ];
  });
  return [...oneTier, ...SECOND_TIERS.map((smallCells) => twoTierCheck(lab, smallCells))];
}
