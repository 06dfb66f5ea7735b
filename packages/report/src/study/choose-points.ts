import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import type { Row, Value } from "@chromacell/store";
import { didYouMean, InputError, printable } from "@chromacell/text";
import { spread } from "../numbers.ts";
import { type OptionColumns, optionColumn } from "./option-columns.ts";
import { literal } from "./sql.ts";

export type Where = Readonly<Record<string, string | number | boolean>>;

function matches(value: Value, wanted: string): boolean {
  if (typeof value !== "number") return String(value) === wanted;
  return value === (/^\.?inf$/i.test(wanted) ? Infinity : Number(wanted || Number.NaN));
}

function columnOf(name: string, swept: readonly string[], flag: string): string {
  const column = POINT_COLUMNS.find((column) => column.name === name || column.key === name);
  if (column) return column.name;
  const option = optionColumn(name) ?? name;
  if (swept.includes(option)) return option;
  const guess = didYouMean(
    name,
    POINT_COLUMNS.map((column) => column.name),
  );
  const mend = guess ? `Did you mean ${guess}?` : `The campaign sweeps ${swept.join(", ") || "nothing"}.`;
  throw new InputError(`${flag} names "${printable(name)}", which is no parameter. ${mend}`);
}

/** The points that have the given values, and the conditions that say so in SQL. */
export function choosePoints(
  all: readonly Row[],
  where: Where,
  swept: readonly string[],
  flag: "--where" | "--point",
  options?: OptionColumns,
): { points: readonly Row[]; conditions: string[] } {
  let points = all;
  const conditions = Object.entries(where).map(([name, wanted]) => {
    const column = columnOf(name, swept, flag);
    const kept = points.filter((point) => point[column] !== null && matches(point[column], String(wanted)));
    if (kept.length === 0) {
      const values = [...new Set(points.map((point) => String(point[column] ?? "no value")))];
      const choices = `${values.length > 20 ? "among others " : ""}${spread(values, 20).join(", ")}`;
      throw new InputError(
        printable(`No point has ${column} = ${wanted}. For ${flag} there is: ${choices}.`),
      );
    }
    points = kept;
    return `${options?.get(column) ?? column} = ${literal(kept[0][column])}`;
  });
  return { points, conditions };
}
