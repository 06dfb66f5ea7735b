import { InputError, messageOf } from "@chromacell/text";
import { unzipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { indexOfName } from "../columns/find-column.ts";
import type { Source } from "../source.ts";
import { count, quote, some } from "../wording.ts";
import { indexOfNamedHeader } from "./find-header.ts";
import { type Grid, MAX_BYTES, type Row, SAMPLE_ROWS } from "./types.ts";

const MAX_CELLS = 30_000_000;

interface Sheet {
  readonly name: string;
  readonly rows: readonly Row[];
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.replace("T00:00:00.000Z", "") ?? "";
  return String(cell ?? "").trim();
}

/** The cells of the rectangle that a sheet's values span, all of which the parser allocates. */
function spanOf(xml: string): number {
  let [columns, rows] = [0, 0];
  for (const [, letters, row] of xml.matchAll(/<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,3})(\d+)"[^<>/]*>/g)) {
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
    rows = Math.max(rows, Number(row));
  }
  return columns * rows;
}

function checkSize(source: Source, bytes: Buffer): void {
  let unpacked = 0;
  const sheets = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      unpacked += name.endsWith(".xml") ? originalSize : 0;
      if (unpacked > MAX_BYTES)
        throw source.error(`it unpacks to over ${MAX_BYTES / 1e6} MB. Save its sheet as CSV.`);
      return /worksheets\/[^/]+\.xml$/.test(name);
    },
  });
  if (Object.values(sheets).some((xml) => spanOf(new TextDecoder().decode(xml)) > MAX_CELLS))
    throw source.error(
      `a sheet spans over ${count(MAX_CELLS, "cell")}. Delete stray values far from the table, or save it as CSV.`,
    );
}

async function readSheets(source: Source, bytes: Buffer): Promise<Sheet[]> {
  try {
    checkSize(source, bytes);
    return (await readWorkbook(new Uint8Array(bytes).buffer)).map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((cells, index) => ({ line: index + 1, cells: cells.map(textOf) }))
        .filter(({ cells }) => cells.some((cell) => cell !== "")),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw source.error(
      `it is a zip archive, but not a sound xlsx workbook (${quote(messageOf(error))}). ` +
        "Unpack it, or save it as CSV, xlsx or GeoJSON.",
    );
  }
}

function chooseSheet(source: Source, sheets: readonly Sheet[]): Sheet {
  const { sheet } = source.options;
  const list = (among: readonly Sheet[]): string =>
    some(
      among.map(({ name }) => quote(name)),
      20,
    );
  if (sheet !== undefined) {
    const names = sheets.map(({ name }) => name);
    const found = sheets[indexOfName(names, String(sheet))] ?? sheets[Number(sheet) - 1];
    if (found) return found;
    throw source.error(`${source.spell("sheet", sheet)} names no sheet. There are ${list(sheets)}.`);
  }
  const used = sheets.filter(({ rows }) => rows.length > 0);
  const located = used.filter(({ rows }) => indexOfNamedHeader(source, rows) >= 0);
  const candidates = located.length > 0 ? located : used;
  if (candidates.length === 0) throw source.error("every sheet is empty. Export it again.");
  if (candidates.length === 1) return candidates[0];
  throw source.error(
    `the positions could be on any of the sheets ${list(candidates)}. ` +
      `Choose one, as in ${source.spell("sheet", candidates[0].name)}.`,
  );
}

/** The sheet of an xlsx workbook that holds the positions. */
export async function parseWorkbook(source: Source, bytes: Buffer): Promise<Grid> {
  const { name, rows } = chooseSheet(source, await readSheets(source, bytes));
  return {
    format: `the workbook's sheet ${quote(name)}`,
    unit: "row",
    sample: rows.slice(0, SAMPLE_ROWS),
    each: (visit) => rows.forEach(visit),
  };
}
