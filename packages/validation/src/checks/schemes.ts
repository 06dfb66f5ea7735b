import type { UserRows } from "@chromacell/radio";
import { type Estimate, mean } from "../estimate.ts";
import { coverage, type Laboratory, type Outcome, PAPER_GRID, sumRows } from "../laboratory.ts";
import type { Check } from "../types.ts";
import { agrees, agreesInPairs, holds } from "../verdict.ts";
import { BASELINE_POINTS, type Figure } from "./baseline-figures.ts";

function baselineChecks(lab: Laboratory): Check[] {
  return BASELINE_POINTS.flatMap(({ name, perturbation, figures, ...settings }) => {
    const plans = lab.plans(300, { ...PAPER_GRID, perturbation });
    return Object.entries(figures).flatMap(([scheme, { edge, sum, above3 }]) => {
      const outcomes = lab.run(plans, { scheme, drops: 16, ...settings });
      const compare = (metric: string, [value, error]: Figure, measured: Estimate): Check =>
        agrees(`${scheme}, ${name}: ${metric}`, "NumPy baseline", { value, error }, measured);
      return [
        compare(
          "edge throughput",
          edge,
          mean(outcomes, (outcome) => outcome.edgeThroughput),
        ),
        compare(
          "sum throughput",
          sum,
          mean(outcomes, (outcome) => outcome.sumThroughput),
        ),
        compare("P(rate > 3)", above3, coverage(outcomes, 3)),
      ];
    });
  });
}

/** The worst relative gap between a replicate's summary and the same figures from its rows. */
function summaryGap(outcome: Outcome, drops: number): number {
  const gap = (figure: number, of: (rows: UserRows, i: number) => number): number =>
    Math.abs(sumRows(outcome.rows, (rows, i) => rows.timeShare[i] * of(rows, i)) / drops / figure - 1);
  return Math.max(
    gap(outcome.users, () => 1),
    gap(outcome.edgeUsers, (rows, i) => rows.isEdge[i]),
    gap(outcome.sumThroughput, (rows, i) => Math.log2(1 + rows.sinr[i])),
    gap(outcome.edgeThroughput, (rows, i) => rows.isEdge[i] * rows.rate[i]),
  );
}

/** Remark 1 is a mixture in time, so its throughput is the mixture of its parts'. */
function mixtureChecks(lab: Laboratory): Check[] {
  const [share, drops] = [0.3, 10];
  const plans = lab.plans(80, PAPER_GRID);
  const mixed = lab.run(plans, { scheme: "coloring", drops, coordinatedShare: share, keepRows: true });
  const [paired, alone] = ["coloring", "uncoordinated"].map((scheme) => lab.run(plans, { scheme, drops }));
  const parts = plans.map((_, i) => share * paired[i].edgeThroughput + (1 - share) * alone[i].edgeThroughput);
  return [
    agreesInPairs(
      "coordinatedShare 0.3: edge throughput",
      "Remark 1",
      parts,
      mixed.map((outcome) => outcome.edgeThroughput),
    ),
    holds(
      "summaries against per-user rows, error",
      "definition",
      Math.max(...mixed.map((outcome) => summaryGap(outcome, drops))),
      "<=",
      1e-5,
    ),
  ];
}

/** Whole schemes on the paper's grid. */
export function schemeChecks(lab: Laboratory): Check[] {
  return [...baselineChecks(lab), ...mixtureChecks(lab)];
}
