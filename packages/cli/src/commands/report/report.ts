import { type ReportOptions, writePage } from "@chromacell/report";
import { InputError, printable } from "@chromacell/text";

export interface ReportFlags extends Omit<ReportOptions, "where" | "point" | "labels"> {
  readonly where?: readonly string[];
  readonly point?: readonly string[];
  readonly label?: readonly string[];
}

/** Reads the uses of a flag that takes NAME=VALUE. `form` shows how, for an error. */
function parsePairs(flag: string, form: string, texts: readonly string[] = []): Record<string, string> {
  const pairs = new Map<string, string>();
  for (const text of texts) {
    const [, name, value] = text.match(/^\s*([^=]+?)\s*=\s*(.*?)\s*$/s) ?? [];
    if (!name) throw new InputError(`${flag} takes ${form}, not "${printable(text)}".`);
    if (pairs.has(name)) throw new InputError(`${flag} names ${printable(name)} twice. Give it one value.`);
    pairs.set(name, value);
  }
  return Object.fromEntries(pairs);
}

const CONDITION = "column=value, such as perturbation=100";

export async function printReport(file: string, flags: ReportFlags): Promise<void> {
  const report = await writePage(file, {
    ...flags,
    where: parsePairs("--where", CONDITION, flags.where),
    point: parsePairs("--point", CONDITION, flags.point),
    labels: parsePairs("--label", 'name=text, such as coloring="Proposed"', flags.label),
  });
  if (report.unfinished) console.log(report.unfinished);
  const paragraphs = [
    ...report.sentences.map((paragraph) => paragraph.map(printable).join("\n")),
    ...report.warnings.map((text) => `Note: ${printable(text)}`),
  ];
  console.log(`${paragraphs.join("\n\n")}\n\nReport: ${printable(report.file)}`);
  if (flags.figures)
    console.log(
      `Figures: ${report.figures.length / 3} in ${printable(flags.figures)}, each as SVG, PDF and CSV`,
    );
}
