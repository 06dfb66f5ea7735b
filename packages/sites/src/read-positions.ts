import { plural } from "@chromacell/text";
import { chooseCoordinates } from "./columns/choose-coordinates.ts";
import { type Coordinates, NO_COORDINATES } from "./columns/coordinates.ts";
import { referTo, valuesIn } from "./columns/find-column.ts";
import type { Expectation } from "./columns/planar-columns.ts";
import { RowFilter } from "./columns/row-filter.ts";
import { NULL_ISLAND, RowReader } from "./columns/row-reader.ts";
import { parseAngle } from "./coordinates/parse-angle.ts";
import type { Point } from "./points.ts";
import type { Source } from "./source.ts";
import { shareOf } from "./statistics.ts";
import { MAX_ROWS } from "./table/limits.ts";
import type { Table } from "./table/types.ts";
import type { SkippedRow } from "./types.ts";
import { shortList } from "./wording.ts";

/** A row with a position: longitude and latitude, or x and y, as the file has them. */
export interface Position<Extra> extends Point {
  readonly line: number;
  /** Its number among the rows of data, from 0. */
  readonly row: number;
  readonly extra: Extra;
}

export interface Positions<Extra> {
  readonly coordinates: Coordinates;
  readonly kept: Position<Extra>[];
  readonly rows: number;
  readonly filtered: number;
  readonly skipped: SkippedRow[];
}

/** The option that would make sense of columns that are not latitude and longitude, though named so. */
function mendForColumns(source: Source, table: Table, { kind, columns }: Coordinates): string {
  if (kind === "degrees" && columns.length === 2) {
    const [lat, lon] = columns.map((column) => referTo(table, column));
    const beyond = (column: number, limit: number): boolean =>
      shareOf(valuesIn(table, column), (value) => Math.abs(parseAngle(value)?.degrees ?? 0) > limit) > 0.5;
    if (columns.some((column) => beyond(column, 360)))
      return (
        `If they are metres, use ${source.spellAll({ xColumn: lon, yColumn: lat })}. ` +
        "If they are DDMMSS or millionths of a degree, rewrite them as decimal degrees."
      );
    if (shareOf(valuesIn(table, columns[0]), (value) => /^-?\d{1,3}([.,]\d{3}){2,}$/.test(value)) > 0.5)
      return "A spreadsheet seems to have taken their decimal mark for a thousands mark. Export them again, as text.";
    if (beyond(columns[0], 90))
      return `If the columns are swapped, use ${source.spellAll({ latColumn: lon, lonColumn: lat })}.`;
  }
  const [first, second] =
    kind === "planar" ? (["xColumn", "yColumn"] as const) : (["latColumn", "lonColumn"] as const);
  return `Mend them, or name other columns with ${source.spell(first)} and ${source.spell(second)}.`;
}

/** `badWeights` counts the rows that were skipped for their weight alone. */
function reportSkipped<Extra>(
  source: Source,
  table: Table,
  positions: Positions<Extra>,
  badWeights: number,
): void {
  const { coordinates, kept, skipped } = positions;
  const list = (rows: readonly SkippedRow[]): string[] =>
    rows.map(({ line, reason }) => `${table.unit} ${line}: ${reason}`);
  const unreadable = skipped.filter(({ reason }) => reason !== NO_COORDINATES && reason !== NULL_ISLAND);
  if (kept.length === 0 || unreadable.length > kept.length) {
    const shown = unreadable.length > 0 ? unreadable : skipped;
    const mend =
      2 * badWeights > unreadable.length
        ? `Mend them, or name another ${source.spell("weightColumn")}, or "none".`
        : mendForColumns(source, table, coordinates);
    throw source.error(
      `${kept.length === 0 ? "no row can" : "most rows cannot"} be read. ${coordinates.description}` +
        `\n  ${list(shown.slice(0, 3)).join("\n  ")}\n${mend}`,
    );
  }
  if (skipped.length === 0) return;
  // The first of each kind of reason comes first, so that a rare kind is not lost among a common one.
  const kinds = new Map(skipped.toReversed().map((row) => [row.reason.replace(/".*"|\d+/g, ""), row]));
  const shown = [...new Set([...kinds.values(), ...skipped.slice(0, 10)])]
    .slice(0, 10)
    .sort((a, b) => a.line - b.line);
  const more = skipped.length > shown.length ? [`and ${plural(skipped.length - shown.length, "other")}`] : [];
  source.warnings.push([`Skipped ${plural(skipped.length, "row")}:`, ...list(shown), ...more].join("\n  "));
}

/** The rows that `where` keeps and that have a position. `extraOf` reads the rest of a row, or says why it cannot. */
export function readPositions<Extra extends object>(
  source: Source,
  table: Table,
  expected: Expectation,
  extraOf: (cells: readonly string[]) => Extra | string,
): Positions<Extra> {
  const coordinates = chooseCoordinates(source, table, expected);
  source.notes.push(coordinates.description);
  const filter = new RowFilter(source, table);
  const reader = new RowReader(source, table, coordinates);
  const positions = {
    coordinates,
    kept: [] as Position<Extra>[],
    rows: 0,
    filtered: 0,
    skipped: [] as SkippedRow[],
  };
  let badWeights = 0;
  const linesWithHash: number[] = [];
  table.each((entry) => {
    const { line, cells } = entry;
    const row = positions.rows++;
    if (reader.repeatsHeader(entry))
      return void positions.skipped.push({ line, reason: "it repeats the header" });
    if (!filter.keeps(cells)) return void positions.filtered++;
    if (positions.rows - positions.filtered > MAX_ROWS)
      throw source.error(
        `it is over the limit of ${plural(MAX_ROWS, "row")}. Keep fewer with ${source.spell("where")}.`,
      );
    const reading = reader.read(entry);
    if (typeof reading === "string") return void positions.skipped.push({ line, reason: reading });
    const extra = extraOf(cells);
    if (typeof extra === "string") {
      badWeights++;
      return void positions.skipped.push({ line, reason: extra });
    }
    if (cells[0]?.startsWith("#")) linesWithHash.push(line);
    positions.kept.push({ line, row, x: reading[0], y: reading[1], extra });
  });
  filter.finish();
  reportSkipped(source, table, positions, badWeights);
  // Where most rows start with "#", it is part of their ids and marks no comment.
  if (linesWithHash.length > 0 && 2 * linesWithHash.length < positions.kept.length)
    source.warnings.push(
      `Read ${plural(linesWithHash.length, "row")} with "#" in front (${table.unit} ${shortList(linesWithHash.map(String))}). Delete any that is commented out.`,
    );
  reader.finish();
  return positions;
}
