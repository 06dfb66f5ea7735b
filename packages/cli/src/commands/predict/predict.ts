import { checkOutput, inputsOf, type PredictOptions, predictPower } from "@chromacell/plan/predict";
import { plural, printable } from "@chromacell/text";

export interface PredictFlags extends PredictOptions {
  readonly out: string;
  readonly format: "table" | "json";
}

export async function printPrediction(
  file: string,
  { out, format, ...options }: PredictFlags,
): Promise<void> {
  await checkOutput(out, inputsOf(file, options));
  const { summary, rows, write } = await predictPower(file, options, "flag");
  await write(out);
  for (const warning of summary.warnings) console.error(`warning: ${warning}`);
  const skipped = summary.skipped > 0 ? `, ${plural(summary.skipped, "row")} of them with no power` : "";
  console.log(
    format === "json"
      ? JSON.stringify({ ...summary, file: out }, null, 2)
      : `${summary.notes.join("\n")}\n\nWrote ${plural(rows.length, "row")} to ${printable(out)}${skipped}.`,
  );
}
