import { formatTable, printable } from "@chromacell/text";
import { type Check, validate } from "@chromacell/validation";

export interface ValidateFlags {
  readonly out?: string;
  readonly seed: number;
  readonly only?: string[];
  readonly format: "table" | "json";
}

/** Formats a value. The size of `like` sets the decimals, so that an interval has as many as its estimate. */
function figure(value: number, like = value): string {
  if (Number.isInteger(value)) return String(value);
  return Math.abs(value) < 1e-4 ? value.toExponential(1) : value.toFixed(Math.abs(like) < 10 ? 4 : 2);
}

function row({ name, source, relation, expected, measured, ci, passed }: Check): string[] {
  const bound = { "=": "", ">=": " or more", "<=": " or less" }[relation];
  const interval = ci > 0 ? ` ± ${figure(ci, measured)}` : "";
  return [name, source, figure(expected) + bound, figure(measured) + interval, passed ? "ok" : "FAILED"];
}

function summary(checks: readonly Check[], seed: number): string {
  const failed = checks.filter((check) => !check.passed).length;
  const rule = `± is a 95% interval; a simulated value passes within 4 standard errors, unless a limit is given. Seed ${seed}.`;
  if (failed === 0) return `All ${checks.length} checks passed. ${rule}`;
  return `${failed} of ${checks.length} checks FAILED. ${rule}\nChance alone fails about one seed in 100, narrowly; a fault also fails with another --seed.`;
}

export async function printValidation({ out, seed, only, format }: ValidateFlags): Promise<void> {
  const validation = validate({ seed, only, onProgress: (group) => console.error(`Simulating: ${group}`) });
  const { checks } = validation;
  const passed = checks.every((check) => check.passed);
  const table = formatTable(["check", "source", "expected", "measured", "verdict"], checks.map(row));
  console.log(
    format === "json" ? JSON.stringify({ passed, ...validation }) : `${table}\n\n${summary(checks, seed)}`,
  );
  if (!passed) process.exitCode = 1;
  if (out === undefined) return;
  const { writeValidation } = await import("@chromacell/store");
  await writeValidation(out, validation);
  console.error(`The checks and curves are in ${printable(out)}; chromacell report draws them.`);
}
