import { messageOf, printable } from "@chromacell/text";
import { readXls, readXlsx, type Workbook } from "hucre/xlsx";
import { indexOfName } from "../columns/find-column.ts";
import type { Source } from "../source.ts";
import { quote, shortList } from "../wording.ts";
import type { Archive } from "./archive.ts";
import { indexOfNamedHeader } from "./find-header.ts";
import { type Grid, type Row, SAMPLE_ROWS } from "./types.ts";

interface Sheet {
  readonly name: string;
  readonly rows: readonly Row[];
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.replace("T00:00:00.000Z", "") ?? "";
  return String(cell ?? "").trim();
}

function sheetOf(name: string, data: readonly (readonly unknown[])[]): Sheet {
  const rows = data.flatMap((cells, index) =>
    cells.some((cell) => textOf(cell) !== "") ? { line: index + 1, cells: cells.map(textOf) } : [],
  );
  return { name, rows };
}

function chooseSheet(source: Source, sheets: readonly Sheet[]): Sheet {
  const { sheet } = source.options;
  const list = (among: readonly Sheet[]): string =>
    shortList(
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
    `the table could be on any of the sheets ${list(candidates)}. ` +
      `Choose one, as in ${source.spell("sheet", candidates[0].name)}.`,
  );
}

function gridOf(source: Source, sheets: readonly Sheet[]): Grid {
  const toGrid = ({ name, rows }: Sheet): Grid => ({
    format: `the workbook's sheet ${quote(name)}`,
    unit: "row",
    sample: rows.slice(0, SAMPLE_ROWS),
    each: (visit) => rows.forEach(visit),
  });
  const chosen = chooseSheet(source, sheets);
  return { ...toGrid(chosen), otherSheets: sheets.filter((sheet) => sheet !== chosen).map(toGrid) };
}

const sheetsOf = ({ sheets }: Workbook): Sheet[] => sheets.map(({ name, rows }) => sheetOf(name, rows));

/** The sheet of an xlsx workbook that holds the table. */
export async function parseXlsx(source: Source, bytes: Buffer, archive: Archive): Promise<Grid> {
  // Unpacking each part holds the workbook to the limit on size, which is lower than the parser's own.
  for (const unpack of archive.values()) await unpack();
  const workbook = await readXlsx(bytes).catch((error) => {
    const cause = messageOf(error).replace(/\. Use the .*/, "");
    throw source.error(
      `it is not a sound xlsx workbook, or a sheet is too large: ${printable(cause)}. Delete any stray value far from the table, or save it as CSV.`,
    );
  });
  return gridOf(source, sheetsOf(workbook));
}

/** The sheet of an Excel 97 to 2003 workbook that holds the table. */
export async function parseXls(source: Source, bytes: Buffer): Promise<Grid> {
  const workbook = await readXls(bytes).catch((error) => {
    throw source.error(
      `it is not a sound .xls workbook, or it has a password (${quote(messageOf(error))}). Save it as xlsx or CSV.`,
    );
  });
  return gridOf(source, sheetsOf(workbook));
}
