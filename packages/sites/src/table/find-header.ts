import { axisOfName, isBareName, isPositionName } from "../columns/column-names.ts";
import { indexOfName } from "../columns/find-column.ts";
import { parseAngle } from "../coordinates/parse-angle.ts";
import { parsePair } from "../coordinates/parse-pair.ts";
import type { Source } from "../source.ts";
import { quantile } from "../statistics.ts";
import { knownLayoutOf } from "./known-layouts.ts";
import type { Grid, Row, Table } from "./types.ts";

const MAX_TITLE_ROWS = 100;

const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;

function looksLikeData({ cells }: Row): boolean {
  const numbers = cells.filter((cell) => parseAngle(cell));
  return (
    numbers.length > 1 || numbers.some((cell) => !/^\d+$/.test(cell)) || cells.some((cell) => parsePair(cell))
  );
}

/** The index of the row that names the columns that the reader needs, or -1. */
export function indexOfNamedHeader(source: Source, rows: readonly Row[]): number {
  if (source.kind) return rows.slice(0, MAX_TITLE_ROWS).findIndex(({ cells }) => source.isHeader(cells));
  const { latColumn, lonColumn, xColumn, yColumn, positionColumn } = source.options;
  const given = [latColumn, lonColumn, xColumn, yColumn, positionColumn]
    .filter((column) => column !== undefined && Number.isNaN(Number(column)))
    .map(String);
  // Columns may be numbered, or named for years or for cells such as 7001-1; other figures mark a row as data.
  const isText = ({ cells }: Row): boolean =>
    cells.every((cell) => /^(\d*|\d{4,}-\d+)$/.test(cell) || !parseAngle(cell));
  const holdsPairs = (at: number, column: number): boolean =>
    rows.slice(at + 1, at + 6).some(({ cells }) => parsePair(cells[column] ?? ""));
  const tests: ((row: Row, at: number) => boolean)[] = [
    ({ cells }) => given.length > 0 && given.every((name) => indexOfName(cells, name) >= 0),
    (row) => source.isHeader(row.cells) && isText(row),
    (row, at) =>
      !looksLikeData(row) && row.cells.some((cell, i) => isPositionName(cell) && holdsPairs(at, i)),
  ];
  const head = rows.slice(0, MAX_TITLE_ROWS);
  return tests.map((test) => head.findIndex(test)).find((index) => index >= 0) ?? -1;
}

/** Where the data starts when no name is known, and whether the row above it is as wide as a header. */
function findByShape({ kind }: Source, rows: readonly Row[]): { start: number; headed: boolean } {
  const usual = quantile(rows.map(filled), 0.5);
  const start = rows.findIndex(
    (row) => (kind ? kind.isData(row.cells) : looksLikeData(row)) && filled(row) > usual / 2,
  );
  if (start < 0) return { start: 1, headed: true };
  return { start, headed: start > 0 && filled(rows[start - 1]) > usual / 2 };
}

/** Whether the row under a header only adds units or parts, such as "km", or "Deg", "Min" and "Sec". */
function isSubheader(header: Row, row: Row | undefined): boolean {
  const under = header.cells.flatMap((name, i) => (axisOfName(name) ? [row?.cells[i] ?? ""] : []));
  const isUnit = (cell: string): boolean => /[\p{L}°]/u.test(cell) && isBareName(cell);
  return row !== undefined && !looksLikeData(row) && under.length > 1 && under.every(isUnit);
}

/** Two rows as one. A name that a merged cell spreads over several columns is in the first of them only. */
function joinHeaders(header: Row, row: Row): Row {
  let above = "";
  const cells = Array.from({ length: Math.max(header.cells.length, row.cells.length) }, (_, i) => {
    const [own = "", below = ""] = [header.cells[i], row.cells[i]];
    above = own || (below && above);
    return own && !axisOfName(own) ? own : `${above} ${below}`.trim();
  });
  return { line: header.line, cells };
}

/** Splits a grid into title rows, which are dropped, a header if there is one, and data. */
export function findHeader(source: Source, grid: Grid): Table {
  const rows = grid.sample;
  if (rows.length === 0) return { ...grid, names: [], headed: false };
  const known = knownLayoutOf(rows[0]);
  const named = known ? -1 : indexOfNamedHeader(source, rows);
  const { start: under, headed } =
    named >= 0 ? { start: named + 1, headed: true } : findByShape(source, rows);
  const top = headed ? rows[under - 1] : undefined;
  const header = top && isSubheader(top, rows[under]) ? joinHeaders(top, rows[under]) : top;
  const start = header === top ? under : under + 1;
  const sample = rows.slice(start);
  const titles = rows.slice(0, headed ? under - 1 : under);
  const lost = titles.find((row) => looksLikeData(row) && filled(row) >= filled(header ?? sample[0]));
  if (lost)
    source.warnings.push(`What is on ${grid.unit} ${lost.line} looks like data, but lies above the table.`);

  const widest = Math.max(0, ...sample.map(({ cells }) => cells.length));
  const names = header?.cells.map((name) => name.normalize()) ?? known?.names ?? Array(widest).fill("");
  const layout = known ? `in ${known.title} layout` : "with no header";
  source.notes.push(
    `Read as ${grid.format}, ${header ? `with the header on ${grid.unit} ${header.line}` : layout}.`,
  );
  const above = rows[start - 1]?.line ?? 0;
  const each: Table["each"] = (visit) => grid.each((row) => row.line > above && visit(row));
  return { ...grid, names, headed: headed || known !== undefined, sample, each };
}
