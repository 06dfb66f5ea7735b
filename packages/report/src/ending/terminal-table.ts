import { formatTable } from "@chromacell/text";
import type { Axis } from "../study/axis.ts";
import type { Column, SchemeTable } from "../study/scheme-tables.ts";

/** The columns of a terminal that a table may fill. */
const MOST_WIDTH = 100;

export const fitsScreen = (table: string): boolean => table.split("\n")[1].length <= MOST_WIDTH;

function textOf({ rows }: SchemeTable, axes: readonly Axis[], columns: readonly Column[]): string {
  const lines = rows.map((row, i) => [
    ...axes.map(({ column }) => (row.point_id === rows[i - 1]?.point_id ? "" : String(row[column] ?? "-"))),
    String(row.scheme),
    ...columns.map(({ cell }) => cell(row).replace("–", "-")),
  ]);
  return formatTable(
    [...axes.map(({ column }) => column), "scheme", ...columns.map(({ title }) => title)],
    lines,
  );
}

/** A table as text, with a column for each of `axes`. It drops spare columns until it fits a screen. */
export function terminalTable(table: SchemeTable, axes: readonly Axis[]): string {
  for (let spare = Math.max(...table.columns.map((column) => column.spare)); ; spare--) {
    const text = textOf(
      table,
      axes,
      table.columns.filter((column) => column.spare <= spare),
    );
    if (spare === 0 || fitsScreen(text)) return text;
  }
}
