// The options of scheme modules share one column of `points`. A report gives each a column, and so an axis, of its own.
import { optionsOfPoint } from "@chromacell/campaign/columns";
import type { Row } from "@chromacell/store";
import { groupBy } from "@chromacell/text";
import { literal } from "./sql.ts";

const STORED = "scheme_options";
const SQL_TYPES: Readonly<Record<string, string>> = {
  number: "DOUBLE",
  boolean: "BOOLEAN",
  string: "VARCHAR",
};

/** By an option's column, the SQL that gives its value. */
export type OptionColumns = ReadonlyMap<string, string>;

/** The column for a key such as `options.soft-reuse.centrePower`. No stored column has two underscores in a row. */
export function optionColumn(key: string): string | undefined {
  const words = key
    .match(/^options\.(.+)\.([^.]+)$/s)
    ?.slice(1)
    .map((name) => name.replace(/(?<=[a-z])(?=[A-Z])|[^\p{L}\p{N}]+/gu, "_").toLowerCase());
  return words?.join("__").replace(/^(?=\d)/, "_");
}

/** The points with a column for each option that any of them gives. It is null where the module's default holds. */
export function withOptionColumns(points: readonly Row[]): { points: Row[]; options: OptionColumns } {
  const options = new Map<string, string>();
  const given = points.map((point) =>
    Object.entries(optionsOfPoint(point)).map(([key, value]) => {
      const column = optionColumn(key) ?? key;
      options.set(
        column,
        `(${STORED} ->> ${literal(key.replace("options.", ""))})::${SQL_TYPES[typeof value]}`,
      );
      return [column, value];
    }),
  );
  const unset = Object.fromEntries([...options.keys()].map((column) => [column, null]));
  return {
    points: points.map((point, i) => ({ ...point, ...unset, ...Object.fromEntries(given[i]) })),
    options,
  };
}

/** The swept columns, with the options that vary within a case in place of the one column that stores them. */
export function withSweptOptions(
  swept: readonly string[],
  points: readonly Row[],
  options: OptionColumns,
): string[] {
  const cases = [...groupBy(points, (point) => point.case_name).values()];
  const varies = (column: string): boolean =>
    cases.some((own) => own.some((point) => point[column] !== own[0][column]));
  return swept.flatMap((column) => (column === STORED ? [...options.keys()].filter(varies) : column));
}

/** The columns of `points` that a report can vary, with the options one by one. */
export const variableColumns = (stored: readonly string[], point: Row): string[] => [
  ...stored.filter((column) => column !== STORED),
  ...Object.keys(point).filter((column) => column.includes("__")),
];
