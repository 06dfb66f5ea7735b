import { plural } from "@chromacell/text";
import { describeColumn, referTo } from "../columns/find-column.ts";
import { isIndoor, isOffAir, type LabelColumns } from "../columns/label-columns.ts";
import { itemsOf, keyOf } from "../columns/row-filter.ts";
import type { Source } from "../source.ts";
import { tally } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { quote, shortList } from "../wording.ts";
import type { SiteRow } from "./site-row.ts";

// A layer is the cells that share users and interfere: one operator's, on one carrier, outdoors.

/** Per row, the values of the columns that name its operator or carrier, a line each. */
type Names = readonly string[];

/** Each name with its number of rows. A field counts as a list where one of its items also stands alone. */
function membersOf(names: Names): [name: string, rows: number][] {
  const fields = tally(names.filter((name) => name.trim() !== ""));
  const alone = new Set(fields.map(([field]) => keyOf(field)));
  const members = new Map<string, [name: string, rows: number]>();
  for (const [field, rows] of fields) {
    const items = itemsOf(field);
    for (const name of items.some((item) => alone.has(keyOf(item))) ? new Set(items) : [field]) {
      const [first, before] = members.get(name.toLowerCase()) ?? [name, 0];
      members.set(name.toLowerCase(), [first, before + rows]);
    }
  }
  return [...members.values()].sort((a, b) => b[1] - a[1]);
}

/** The filter's value that keeps all the rows with this one, and no others. */
function filterValue(value: string, values: ReadonlySet<string>): string {
  const others = [...values].filter((other) => other.toLowerCase() !== value.toLowerCase());
  // The network codes 01 and 001 are two networks, though a plain filter takes them for one number.
  if (others.some((other) => keyOf(other) === keyOf(value))) return `exactly:${value}`;
  return others.some((other) => itemsOf(other).some((item) => keyOf(item) === keyOf(value)))
    ? `has:${value}`
    : value;
}

/** The `where` that keeps the rows of one name. */
export function whereNamed(
  source: Source,
  table: Table,
  columns: readonly number[],
  names: Names,
  name: string,
): string {
  const distinct = [...new Set(names)].map((each) => each.split("\n"));
  const values = name
    .split("\n")
    .map((value, i) => filterValue(value, new Set(distinct.map((parts) => parts[i]))));
  return source.spell(
    "where",
    Object.fromEntries(columns.map((column, i) => [referTo(table, column), values[i]])),
  );
}

function warnOfMixed(
  source: Source,
  table: Table,
  columns: readonly number[],
  names: Names,
  [what, why]: readonly ["operators" | "carriers", string],
): void {
  const members = membersOf(names);
  const named = names.filter((name) => name.trim() !== "").length;
  if (members.length < 2 || members[0][1] === named) return;
  const list = shortList(
    members.map(([name, rows]) => `${quote(name.replace("\n", "-"))} (${plural(rows, "row")})`),
  );
  const filter = whereNamed(source, table, columns, names, members[0][0]);
  source.doubts.push(`mixed ${what}`);
  source.warnings.push(`Several ${what} are mixed: ${list}. ${why}, so keep one, as with ${filter}.`);
}

/** Warns of the rows whose value in a column marks them as no part of the layer. Returns whether there are any. */
function warnOfMarked(
  source: Source,
  table: Table,
  column: number,
  written: readonly string[],
  isMarked: (table: Table, column: number, value: string) => boolean,
  what: string,
): boolean {
  const values = tally(written);
  const marked = values.filter(([value]) => isMarked(table, column, value));
  const others = values.filter((each) => !marked.includes(each));
  if (marked.length === 0) return false;
  const keep =
    others.length === 1 && others[0][0] !== "" ? others[0][0] : marked.map(([value]) => `not:${value}`);
  const mend =
    others.length > 0
      ? ` Leave them out with ${source.spell("where", { [referTo(table, column)]: keep })}.`
      : "";
  const total = marked.reduce((sum, [, times]) => sum + times, 0);
  const shown = shortList(marked.map(([value]) => quote(value)));
  source.warnings.push(
    `${what}: ${plural(total, "row")} with ${shown} in ${describeColumn(table, column)}.${mend}`,
  );
  return true;
}

/** Warns where the rows are of several operators or carriers, indoors or off the air, each time with a filter that mends it. */
export function warnOfLayers(
  source: Source,
  table: Table,
  columns: LabelColumns,
  rows: readonly SiteRow[],
): void {
  const operators = rows.map(({ extra }) => extra.operator);
  warnOfMixed(source, table, columns.operator, operators, [
    "operators",
    "Stations coordinate only within one network",
  ]);
  if (columns.carrier !== undefined) {
    const carriers = rows.map(({ extra }) => extra.carrier);
    warnOfMixed(source, table, [columns.carrier], carriers, [
      "carriers",
      "Cells interfere only on one carrier",
    ]);
  }
  const warn = (label: "setting" | "status", isMarked: typeof isIndoor, what: string): boolean => {
    const column = columns[label];
    return (
      column !== undefined &&
      warnOfMarked(
        source,
        table,
        column,
        rows.map(({ extra }) => extra[label]),
        isMarked,
        what,
      )
    );
  };
  if (warn("setting", isIndoor, "Indoor cells are planned as if they stood outdoors"))
    source.doubts.push("indoor cells");
  warn("status", isOffAir, "Cells that are not on the air are planned as if they were");
  if (columns.isOpenCellId)
    source.warnings.push(
      "OpenCelliD positions are estimates from where phones heard a cell, not masts. The sectors of one mast " +
        "can lie hundreds of metres apart, so take this as a sketch of the network.",
    );
}
