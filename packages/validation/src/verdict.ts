import { type Estimate, halfWidth, mean } from "./estimate.ts";
import type { Check } from "./types.ts";

export const STANDARD_ERRORS = 4;

function judge(check: Omit<Check, "passed">): Check {
  const excess = check.measured - check.expected;
  const miss = { "=": Math.abs(excess), ">=": -excess, "<=": excess }[check.relation];
  // NaN fails, as does a tolerance that an infinite rate has made infinite.
  return { ...check, passed: miss <= check.tolerance && Number.isFinite(check.tolerance) };
}

/** A simulated value against an exact one, or against another simulation with its own standard error. */
export function agrees(
  name: string,
  source: string,
  expected: number | Pick<Estimate, "value" | "error">,
  measured: Estimate,
): Check {
  const { value, error } = typeof expected === "number" ? { value: expected, error: 0 } : expected;
  const tolerance = STANDARD_ERRORS * Math.hypot(error, measured.error);
  return judge({
    name,
    source,
    relation: "=",
    expected: value,
    measured: measured.value,
    ci: halfWidth(measured),
    tolerance,
  });
}

/** Values against what is expected of each one's own topology. Pairing them takes the topologies' spread out. */
export function agreesInPairs(
  name: string,
  source: string,
  expected: readonly number[],
  measured: readonly number[],
): Check {
  const gap = mean(
    measured.map((value, i) => value - expected[i]),
    Number,
  );
  return agrees(name, source, mean(expected, Number).value, { ...gap, value: mean(measured, Number).value });
}

/** A simulated value against a lower bound. */
export function exceeds(name: string, source: string, bound: number, measured: Estimate): Check {
  return judge({ ...agrees(name, source, bound, measured), relation: ">=" });
}

/** Simulated values against an upper bound. It shows the greatest of those that fail, or else of all. */
export function allAtMost(
  name: string,
  source: string,
  bound: number,
  values: readonly Pick<Estimate, "value" | "error">[],
): Check {
  const checks = values.map(({ value, error }) =>
    judge({
      name,
      source,
      relation: "<=",
      expected: bound,
      measured: value,
      ci: 1.96 * error,
      tolerance: STANDARD_ERRORS * error,
    }),
  );
  return checks.sort((a, b) => Number(a.passed) - Number(b.passed) || b.measured - a.measured)[0];
}

/** Checks a value against a fixed limit or an exact figure, with no allowance for sampling error. */
export function holds(
  name: string,
  source: string,
  measured: number,
  relation: Check["relation"],
  expected: number,
): Check {
  return judge({ name, source, relation, expected, measured, ci: 0, tolerance: 0 });
}
