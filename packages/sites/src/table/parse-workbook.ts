import { InputError, messageOf, plural } from "@chromacell/text";
import { zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { readXls } from "xls-reader";
import { indexOfName } from "../columns/find-column.ts";
import type { Source } from "../source.ts";
import { quote, shortList } from "../wording.ts";
import type { Archive } from "./archive.ts";
import { indexOfNamedHeader } from "./find-header.ts";
import { MAX_CELLS } from "./limits.ts";
import { type Grid, type Row, SAMPLE_ROWS } from "./types.ts";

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

/**
 * A sheet's XML without the rows that hold only formatting. Formatting a whole column can leave a million of them,
 * which overflow the parser's stack. Rows that carry no number of their own are numbered first.
 */
function withoutEmptyRows(xml: string): string {
  let number = 0;
  const row = /<((?:\w+:)?row)\b([^<>]*?)(?:\/>|>(.*?)(?:<\/\1>|$))/gs;
  return xml.replace(row, (whole, tag: string, attributes: string, cells = "") => {
    const own = /\sr=["'](\d+)/.exec(attributes)?.[1];
    number = own ? Number(own) : number + 1;
    if (!/<(?:\w+:)?(?:v|is)[\s>]/.test(cells)) return "";
    return own ? whole : `<${tag} r="${number}"${attributes}>${cells}</${tag}>`;
  });
}

/** The workbook packed anew, with only the parts that hold values, all of them within the limits. */
async function repacked(source: Source, archive: Archive): Promise<ArrayBuffer> {
  const parts: Record<string, Uint8Array> = {};
  for (const [path, unpack] of archive) {
    if (!/\.(xml|rels)$/.test(path)) continue;
    parts[path] = await unpack();
    if (!/worksheets\/[^/]+\.xml$/.test(path)) continue;
    const xml = withoutEmptyRows(new TextDecoder().decode(parts[path]));
    if (spanOf(xml) > MAX_CELLS)
      throw source.error(
        `a sheet spans over ${plural(MAX_CELLS, "cell")}. Delete stray values far from the table, or save it as CSV.`,
      );
    parts[path] = Buffer.from(xml);
  }
  return new Uint8Array(zipSync(parts, { level: 0 })).buffer;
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

/** The sheet of an xlsx workbook that holds the table. */
export async function parseXlsx(source: Source, archive: Archive): Promise<Grid> {
  const sheets = await readWorkbook(await repacked(source, archive)).catch((error) => {
    throw source.error(
      `it is not a sound xlsx workbook (${quote(messageOf(error))}). Save it again, or as CSV.`,
    );
  });
  return gridOf(
    source,
    sheets.map(({ sheet, data }) => sheetOf(sheet, data)),
  );
}

/** The sheet of an Excel 97 to 2003 workbook that holds the table. */
export function parseXls(source: Source, bytes: Buffer): Grid {
  try {
    return gridOf(
      source,
      readXls(bytes).sheets.map(({ name, rows }) => sheetOf(name, rows)),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw source.error(
      `it is not a sound .xls workbook, or it has a password (${quote(messageOf(error))}). Save it as xlsx or CSV.`,
    );
  }
}
