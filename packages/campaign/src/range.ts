import { count, didYouMean } from "@chromacell/text";
import { clip } from "./faults.ts";
import { LIMITS } from "./limits.ts";

/** A range of a sweep. It has exactly one of `step`, `factor` and `count`. */
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly step?: number;
  readonly factor?: number;
  readonly count?: number;
  readonly scale?: "linear" | "log";
}

const SPACINGS = ["step", "factor", "count"] as const;
const PARTS = ["from", "to", ...SPACINGS, "scale"];
const FORMS =
  "{ from: 5, to: 50, step: 5 }, { from: 2, to: 64, factor: 2 } or { from: 1, to: 1000, count: 7, scale: log }";

/**
 * The significant digits of a value inside a logarithmic range with a count. So few are the same on every machine,
 * and make a tidy label.
 */
const DIGITS = 6;

const isLogarithmic = ({ factor, scale }: Range): boolean => factor !== undefined || scale === "log";

/** How many steps lead from `from` to `to`. It need not be whole. */
function stepsOf({ from, to, step, factor, count = 0 }: Range): number {
  if (step !== undefined) return (to - from) / step;
  return factor === undefined ? count - 1 : Math.log(to / from) / Math.log(factor);
}

function shapeFault(range: Readonly<Record<string, unknown>>): string | undefined {
  const stray = Object.keys(range).find((name) => !PARTS.includes(name));
  if (stray !== undefined) {
    const meant = didYouMean(stray, PARTS);
    return `a range has no "${clip(stray)}". ${meant ? `Did you mean ${meant}?` : `Write ${FORMS}.`}`;
  }
  const [spacing = range.scale === "log" ? "count" : "step", other] = SPACINGS.filter(
    (name) => name in range,
  );
  if (other) return `the range has both "${spacing}" and "${other}". Remove one.`;
  const missing = ["from", "to", spacing].find((name) => !Number.isFinite(range[name]));
  if (missing) return `the range needs a number for "${missing}", as in ${FORMS}.`;
  const scales: unknown[] = { step: ["linear"], factor: ["log"], count: ["linear", "log"] }[spacing];
  if ("scale" in range && !scales.includes(range.scale))
    return `the scale of a range with "${spacing}" can only be ${scales.join(" or ")}. Write ${FORMS}.`;
  return undefined;
}

/** Why a mapping is not a range with a usable number of values, if it is not. */
export function rangeFault(written: Readonly<Record<string, unknown>>): string | undefined {
  const fault = shapeFault(written);
  if (fault) return fault;
  const range = written as unknown as Range;
  const { from, to, step, factor } = range;
  if (isLogarithmic(range) && !(from > 0 && to > 0))
    return "both ends of a logarithmic range must be above 0.";
  if (step === 0) return "the range has a step of 0, so it never ends. Give another step.";
  if (factor !== undefined && (factor <= 0 || factor === 1))
    return `the range has a factor of ${factor}, so it never ends. Give one above 0, other than 1.`;
  const steps = stepsOf(range);
  if (range.count !== undefined && !(Number.isInteger(steps) && steps >= 1))
    return "the range's count includes both ends, so it must be a whole number from 2 up.";
  if (steps < 0)
    return `the range is empty: ${factor ? `factors of ${factor}` : `steps of ${step}`} from ${from} never reach ${to}. Swap from and to.`;
  if (steps >= LIMITS.points)
    return `the range has ${count(steps + 1)} values, and the limit is ${count(LIMITS.points)} points. Take a larger step.`;
  return undefined;
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.min(100, Math.max(0, (digits.split(".")[1] ?? "").length - Number(exponent)));
}

/** By squaring. The last digit of `**` differs between versions of Node, and it decides how 1.05⁶ rounds. */
function power(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  return power(base * base, exponent >> 1) * (exponent % 2 === 1 ? base : 1);
}

/** Value `i` of a range. Each form rounds, so that 0.1 + 0.2 is the same point as 0.3. */
function valueAt(range: Range, i: number, isWhole: boolean): number {
  const { from, to, step, factor } = range;
  if (step !== undefined)
    return Number((from + i * step).toFixed(Math.max(decimalsOf(from), decimalsOf(step))));
  const share = i / stepsOf(range);
  if (i === 0) return from;
  if (factor === undefined && share === 1) return to;
  if (!isLogarithmic(range)) return Number((from * (1 - share) + to * share).toPrecision(12));
  const exact = from * (factor === undefined ? Math.exp(share * Math.log(to / from)) : power(factor, i));
  return isWhole ? Math.round(exact) : Number(exact.toPrecision(factor === undefined ? DIGITS : 12));
}

/** The values of a range that has no fault. For a key that `isWhole`, a logarithmic one rounds, and drops repeats. */
export function rangeValues(range: Range, isWhole: boolean): number[] {
  const length = Math.floor(stepsOf(range) + 1e-9) + 1;
  // Adding 0 turns -0 into 0.
  const values = Array.from({ length }, (_, i) => valueAt(range, i, isWhole) + 0);
  return isWhole && isLogarithmic(range) ? [...new Set(values)] : values;
}
