import { type ReportOptions, writeReport } from "@chromacell/report";
import { InputError, printable } from "@chromacell/text";

export interface ReportFlags extends Omit<ReportOptions, "where"> {
  readonly where?: readonly string[];
}

function parseWhere(conditions: readonly string[]): Record<string, string> {
  const where = new Map<string, string>();
  for (const condition of conditions) {
    const [, column, value] = condition.match(/^\s*([^=]+?)\s*=\s*(.*?)\s*$/s) ?? [];
    if (!column)
      throw new InputError(
        `--where takes column=value, such as perturbation=100, not "${printable(condition)}".`,
      );
    if (where.has(column))
      throw new InputError(`--where names ${printable(column)} twice. Give it one value.`);
    where.set(column, value);
  }
  return Object.fromEntries(where);
}

export async function printReport(file: string, flags: ReportFlags): Promise<void> {
  const report = await writeReport(file, { ...flags, where: parseWhere(flags.where ?? []) });
  if (report.unfinished) console.log(report.unfinished);
  console.log(`${printable(report.finding)}\n\nReport: ${printable(report.file)}`);
  if (flags.figures)
    console.log(`Figures: ${report.figures.length / 2} in ${printable(flags.figures)}, each as SVG and CSV`);
}
