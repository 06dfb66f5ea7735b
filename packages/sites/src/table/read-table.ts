import { readFile, stat } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { messageOf } from "@chromacell/text";
import type { Source } from "../source.ts";
import { quote } from "../wording.ts";
import { decodeText } from "./decode-text.ts";
import { findHeader } from "./find-header.ts";
import { MAX_BYTES } from "./limits.ts";
import { parseDelimited } from "./parse-delimited.ts";
import { parseJson } from "./parse-json.ts";
import type { Sibling } from "./parse-shapefile.ts";
import type { Table } from "./types.ts";

const TOO_LARGE = `it is over the limit of ${MAX_BYTES / 1e6} MB. Cut it down to the rows of your area first.`;
const FORMATS = "Save it as CSV, xlsx or GeoJSON.";

/** The bytes that each format starts with, in hexadecimal. */
const [GZIP, ZIP, XLS, SHAPEFILE] = ["1f8b", "504b0304", "d0cf11e0", "0000270a"];
const OTHER_FORMATS = [
  ["53514c697465", "a GeoPackage or SQLite database"],
  ["25504446", "a PDF"],
  ["50415231", "a Parquet file"],
  ["526172211a", "a RAR archive"],
  ["377abcaf271c", "a 7z archive"],
] as const;

/** A file's content, its name, and the files beside it. */
interface Content {
  readonly bytes: Buffer;
  readonly name: string;
  readonly sibling: Sibling;
  readonly isInArchive?: boolean;
}

const startsWith = (bytes: Buffer, hex: string): boolean => bytes.toString("hex", 0, hex.length / 2) === hex;

async function readBytes(source: Source, path: string): Promise<Buffer> {
  try {
    const { size } = await stat(path);
    if (size > MAX_BYTES) throw new Error(TOO_LARGE);
    const bytes = await readFile(path);
    return startsWith(bytes, GZIP) ? gunzipSync(bytes, { maxOutputLength: MAX_BYTES }) : bytes;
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

/** The paths that a file with another extension may have. */
const siblingPaths = (path: string, extension: string): string[] =>
  [extension, extension.toUpperCase()].map((each) => `${path.replace(/\.\w+$/, "")}.${each}`);

async function contentOnDisk(source: Source): Promise<Content> {
  const sibling: Sibling = async (extension) => {
    for (const path of siblingPaths(source.file, extension))
      if (await stat(path).catch(() => undefined)) return readBytes(source, path);
    return undefined;
  };
  return { bytes: await readBytes(source, source.file), name: source.file, sibling };
}

async function parseText(source: Source, { bytes, name }: Content): Promise<Table> {
  // Text copied from a chat or a README comes with its code fences.
  const text = (await decodeText(source, bytes)).replace(/^```\w*$/gm, "");
  const start = text.slice(0, 4000).trimStart();
  if (text.trim() === "") throw source.error("the file is empty. Export it again.");
  if (start.startsWith("<") && /<(kml|osm|Placemark)[\s>]/.test(start))
    return (await import("./parse-xml.ts")).parseXml(source, text);
  if (/^<(\?xml|!doctype|html|table)/i.test(start))
    throw source.error(`it is a web page, or XML that is neither KML nor OpenStreetMap's. ${FORMATS}`);
  if (/^\W?(\{\s*["'/]|\[\s*[{\]])/.test(start) || /\.(geo)?json$/i.test(name))
    return parseJson(source, text);
  return findHeader(source, parseDelimited(source, text));
}

/** An xlsx workbook, or the one table in any other zip archive, such as a KMZ or a shapefile's. */
async function parseZip(source: Source, content: Content): Promise<Table> {
  const { openArchive, chooseFile } = await import("./archive.ts");
  const archive = await openArchive(source, content.bytes);
  if (archive.has("xl/workbook.xml") || archive.has("xl/_rels/workbook.xml.rels"))
    return findHeader(
      source,
      await (await import("./parse-workbook.ts")).parseXlsx(source, content.bytes, archive),
    );
  if (content.isInArchive) throw source.error("it is an archive inside an archive. Unpack it first.");
  const { path, isNamed } = chooseFile(source, archive);
  source.notes.push(`Unpacked ${quote(path)}.`);
  const unpack = async (paths: string[]): Promise<Buffer | undefined> =>
    archive.get(paths.find((each) => archive.has(each)) ?? "")?.();
  return parseContent(isNamed ? source.without("sheet") : source, {
    bytes: (await unpack([path])) ?? Buffer.alloc(0),
    name: path,
    sibling: (extension) => unpack(siblingPaths(path, extension)),
    isInArchive: true,
  });
}

/** Each parser but that of text is loaded only for its own format. */
async function parseContent(source: Source, content: Content): Promise<Table> {
  const { bytes, sibling } = content;
  const other = OTHER_FORMATS.find(([hex]) => startsWith(bytes, hex));
  if (other) throw source.error(`it is ${other[1]}, which Chromacell does not read. ${FORMATS}`);
  if (startsWith(bytes, ZIP)) return parseZip(source, content);
  if (startsWith(bytes, XLS))
    return findHeader(source, await (await import("./parse-workbook.ts")).parseXls(source, bytes));
  if (startsWith(bytes, SHAPEFILE))
    return (await import("./parse-shapefile.ts")).parseShapefile(source, bytes, sibling);
  return parseText(source, content);
}

/** The file as a table, whatever its format: the content decides, not the extension. */
export async function readTable(source: Source): Promise<Table> {
  const table = await parseContent(source, await contentOnDisk(source)).catch((error) => {
    const isTooDeep = error instanceof RangeError && /call stack/.test(error.message);
    throw isTooDeep ? source.error(`it is nested too deeply to read. ${FORMATS}`) : error;
  });
  if (table.sample.length === 0) throw source.error("it has no rows of data. Export it again.");
  return table;
}
