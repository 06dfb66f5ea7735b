import { CsvError, parse } from "csv-parse/sync";
import { parsePair } from "../coordinates/parse-pair.ts";
import type { Source } from "../source.ts";
import { shareOf, tally } from "../statistics.ts";
import { checkTextSize } from "./check-text-size.ts";
import { type Grid, type Row, SAMPLE_ROWS } from "./types.ts";

/** The delimiter of a file with one column. Decoding removed every NUL, so it separates nothing. */
const NONE = "\0";

/** A very wide table is sampled by fewer rows. */
const SAMPLE_CELLS = 2_500_000;

/** In order of preference: commas may be decimal, and spaces are everywhere. */
const DELIMITERS = new Map([
  ["\t", "tab-separated text"],
  [";", "semicolon-separated text"],
  ["|", "bar-separated text"],
  [",", "comma-separated text"],
  [NONE, "one column of text"],
  [" ", "space-separated text"],
]);

/** A field less its padding, and less what keeps a spreadsheet from reformatting a number: ="1.5" or '1.5. */
function unwrapped(field: string): string {
  const text = field.trim();
  return text[0] === "=" || text[0] === "'"
    ? text.replace(/^(?:="([^"]*)"|'([+-]?[\d.,]+)'?)$/, "$1$2")
    : text;
}

/** Visits the non-empty rows. Returns the line of a quote that is never closed, if there is one. */
function eachRow(text: string, delimiter: string, visit: (row: Row) => void, to = -1): number | undefined {
  let line = 1;
  const onRecord = (fields: string[]): null => {
    const trimmed = fields.map(unwrapped);
    const cells = delimiter === " " ? trimmed.filter((cell) => cell !== "") : trimmed;
    if (cells.some((cell) => cell !== "")) visit({ line, cells });
    line += 1;
    for (const field of fields) if (field.includes("\n")) line += field.split("\n").length - 1;
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      ltrim: delimiter !== "\t" && delimiter !== " ",
      // The seconds of 48°51'50" are seldom escaped.
      relax_quotes: true,
      relax_column_count: true,
      on_record: onRecord,
      to,
    });
    return undefined;
  } catch (error) {
    if (error instanceof CsvError) return line;
    throw error;
  }
}

function firstRows(text: string, delimiter: string, count: number): Row[] {
  const rows: Row[] = [];
  eachRow(text, delimiter, (row) => rows.push(row), count);
  return rows;
}

/** How well a delimiter explains the text: a header that it reveals counts most, then rows of one width. */
function fitness(source: Source, head: string, delimiter: string): number {
  const rows = firstRows(head, delimiter, 200).map(({ cells }) => cells);
  if (delimiter === NONE) return shareOf(rows, ([cell]) => parsePair(cell) !== undefined) >= 0.5 ? 1.25 : 0.1;
  const [width, times] = tally(rows.map((cells) => cells.length).filter((length) => length > 1))[0] ?? [0, 0];
  if (width === 0) return 0;
  const fit =
    (rows.some(source.isHeader) ? 2 : 0) + times / rows.length + (rows[0].length === width ? 0.5 : 0);
  return delimiter === " " ? fit / 2 : Math.round(fit * 4) / 4;
}

/** Whether a quoted field holds what look like whole rows, as when a stray quote runs on to the next one. */
function swallowsRows(cell: string, delimiter: string): boolean {
  const number = /^\s*[+-]?\d+[.,]\d{2,}\s*$/;
  const holdsRow = (line: string): boolean =>
    line.split(delimiter).filter((field) => number.test(field)).length > 1;
  return cell.includes("\n") && cell.split("\n").some(holdsRow);
}

export function parseDelimited(source: Source, whole: string): Grid {
  // Excel's first line "sep=;" is blanked, not cut, so that lines keep their numbers.
  const [hint = "", declared] = /^"?sep=(.)"?(?=\n)/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const head = text.slice(0, 100_000);
  const fits = [...DELIMITERS.keys()].map((each) => [each, fitness(source, head, each)] as const);
  const delimiter = declared ?? fits.sort((a, b) => b[1] - a[1])[0][0];
  const unclosed = (line: number): Error =>
    source.error(`line ${line} opens a quote (") that it does not close. Close it, or remove it.`);
  checkTextSize(source, text, delimiter);
  const width = firstRows(head, delimiter, 200).reduce((most, { cells }) => Math.max(most, cells.length), 1);
  const sample = firstRows(text, delimiter, Math.min(SAMPLE_ROWS, Math.ceil(SAMPLE_CELLS / width)));
  const each = (visit: (row: Row) => void): void => {
    const line = eachRow(text, delimiter, (row) => {
      if (row.cells.some((cell) => swallowsRows(cell, delimiter))) throw unclosed(row.line);
      visit(row);
    });
    if (line !== undefined) throw unclosed(line);
  };
  // A fault that cuts the sample short is the one to report, before any guess at the columns.
  if (sample.length < 50) each(() => {});
  return { format: DELIMITERS.get(delimiter) ?? "delimited text", unit: "line", delimiter, sample, each };
}
