import type { Source } from "../source.ts";
import { tally } from "../statistics.ts";
import type { Row, Table } from "../table/types.ts";
import { shortList } from "../wording.ts";
import { axisOfName, namesBothAxes } from "./column-names.ts";
import type { Coordinates, Reading } from "./coordinates.ts";

export const NULL_ISLAND = "it is at (0, 0), which stands for an unknown position";

export const TOTAL_LABEL: RegExp =
  /^((grand |sub)?total[es]?|sum|summe|gesamt|somme|suma|average|mean|mittelwert|moyenne):?$/i;

/** Refuses a row with more fields than the header, whose values may have shifted. */
export function checkWidth(source: Source, table: Table, { line, cells }: Row): void {
  if (table.delimiter && table.headed && cells.findLastIndex((cell) => cell !== "") >= table.names.length)
    throw source.error(
      `line ${line} has ${cells.length} fields, not ${table.names.length}. Put quotes around any that holds the separator.`,
    );
}

/** Reads each row's position, unless the row's shape shows that it has none or that its values have shifted. */
export class RowReader {
  private readonly usualWidth: number;
  private readonly uneven: number[] = [];
  private readonly sums = { x: 0, y: 0, rows: 0 };

  constructor(
    private readonly source: Source,
    private readonly table: Table,
    private readonly coordinates: Coordinates,
  ) {
    [[this.usualWidth]] = tally(table.sample.map(({ cells }) => cells.length));
  }

  /** Whether a row is the header again, as in files joined end to end. Refuses a header of other columns. */
  repeatsHeader({ line, cells }: Row): boolean {
    const { table, coordinates } = this;
    if (
      !table.headed ||
      cells.some((cell) => /\d[.,°]\d|\d{5}/.test(cell)) ||
      /^[-+\d]/.test(cells[coordinates.columns[0]] ?? "0")
    )
      return false;
    if (!namesBothAxes(cells)) return false;
    if (coordinates.columns.every((i) => axisOfName(cells[i] ?? "") === axisOfName(table.names[i])))
      return true;
    throw this.source.error(
      `${table.unit} ${line} starts a second table with other columns. Put it in a file of its own.`,
    );
  }

  read({ line, cells }: Row): Reading {
    const { table, coordinates } = this;
    const width = table.headed ? table.names.length : this.usualWidth;
    if (table.delimiter && cells.findLastIndex((cell) => cell !== "") >= width)
      return `it has ${cells.length} fields, not ${width}: put quotes around any that holds the separator`;
    const reading = coordinates.read(cells);
    if (typeof reading === "string") return reading;
    const [x, y] = reading;
    if (coordinates.kind === "degrees" && x === 0 && y === 0) return NULL_ISLAND;
    if (this.isSumOrMean(x, y) && cells.some((cell) => TOTAL_LABEL.test(cell)))
      return "it totals the rows above";
    if (table.delimiter && cells.length !== this.usualWidth) this.uneven.push(line);
    this.sums.x += x;
    this.sums.y += y;
    this.sums.rows++;
    return reading;
  }

  /** Call after the last row, to warn of lines with an unusual number of fields. */
  finish(): void {
    if (this.uneven.length > 0)
      this.source.warnings.push(
        `Most lines have ${this.usualWidth} fields. Check that nothing has shifted on these: ${shortList(this.uneven)}.`,
      );
  }

  private isSumOrMean(x: number, y: number): boolean {
    const { sums } = this;
    const matches = (divisor: number): boolean =>
      Math.hypot(x * divisor - sums.x, y * divisor - sums.y) <= 1e-6 * Math.hypot(sums.x, sums.y);
    return sums.rows > 1 && (matches(1) || matches(sums.rows));
  }
}
