import type { Row, Table } from "./types.ts";

/**
 * A table with other columns, in which each row becomes those that `change` makes of its cells. `change` gets a cell
 * for each of the old names. Fields beyond those stay at the end, so that a row which has shifted is still noticed.
 */
export function mapRows(
  table: Table,
  names: readonly string[],
  change: (cells: readonly string[]) => (readonly string[])[],
): Table {
  const rowsOf = ({ line, cells }: Row): Row[] =>
    change(table.names.map((_, column) => cells[column] ?? "")).map((changed) => ({
      line,
      cells: [...changed, ...cells.slice(table.names.length)],
    }));
  return {
    ...table,
    names,
    sample: table.sample.flatMap(rowsOf),
    each: (visit) => table.each((row) => rowsOf(row).forEach(visit)),
  };
}
