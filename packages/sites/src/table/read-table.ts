import { readFile, stat } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { messageOf } from "@chromacell/text";
import type { Source } from "../source.ts";
import { decodeText } from "./decode-text.ts";
import { findHeader } from "./find-header.ts";
import { parseDelimited } from "./parse-delimited.ts";
import { parseJson } from "./parse-json.ts";
import { MAX_BYTES, type Table } from "./types.ts";

const TOO_LARGE = `it is over the limit of ${MAX_BYTES / 1e6} MB. Cut it down to the rows of your area first.`;
const FORMATS = "Save it as CSV, xlsx or GeoJSON.";

const OTHER_FORMATS = [
  ["d0cf11e0", "an .xls workbook, or one with a password"],
  ["0000270a", "a shapefile"],
  ["53514c697465", "a GeoPackage or SQLite database"],
  ["25504446", "a PDF"],
  ["50415231", "a Parquet file"],
] as const;

const startsWith = (bytes: Buffer, hex: string): boolean => bytes.toString("hex", 0, hex.length / 2) === hex;

async function readBytes(source: Source): Promise<Buffer> {
  try {
    const { size } = await stat(source.file);
    if (size > MAX_BYTES) throw new Error(TOO_LARGE);
    const bytes = await readFile(source.file);
    return startsWith(bytes, "1f8b") ? gunzipSync(bytes, { maxOutputLength: MAX_BYTES }) : bytes;
  } catch (error) {
    const causes: Record<string, string> = {
      ENOENT: "there is no such file. Check the path.",
      EISDIR: "it is a folder. Name a file in it.",
      EACCES: "you have no permission to read it.",
      ERR_BUFFER_TOO_LARGE: TOO_LARGE,
      Z_BUF_ERROR: "its gzip data ends too soon. Fetch it again.",
    };
    throw source.error(causes[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error));
  }
}

function parseText(source: Source, bytes: Buffer): Table {
  // Text copied from a chat or a README comes with its code fences.
  const text = decodeText(source, bytes).replace(/^```\w*$/gm, "");
  const start = text.slice(0, 1000).trimStart();
  if (text.trim() === "") throw source.error("the file is empty. Export it again.");
  if (/^<(\?xml|!doctype|html|kml|table)/i.test(start))
    throw source.error(`it is XML, KML or a web page, not a table. ${FORMATS}`);
  if (/^\W?(\{\s*["'/]|\[\s*[{\]])/.test(start) || /\.(geo)?json$/i.test(source.file))
    return parseJson(source, text);
  return findHeader(source, parseDelimited(source, text));
}

/** The file as a table, whatever its format: the content decides, not the extension. */
export async function readTable(source: Source): Promise<Table> {
  const bytes = await readBytes(source);
  const other = OTHER_FORMATS.find(([hex]) => startsWith(bytes, hex));
  if (other) throw source.error(`it is ${other[1]}, which Chromacell does not read. ${FORMATS}`);
  const table = startsWith(bytes, "504b0304")
    ? findHeader(source, await (await import("./parse-workbook.ts")).parseWorkbook(source, bytes))
    : parseText(source, bytes);
  if (table.sample.length === 0) throw source.error("it has no rows of data. Export it again.");
  return table;
}
