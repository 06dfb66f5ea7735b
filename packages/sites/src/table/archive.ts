import { buffer } from "node:stream/consumers";
import { InputError, messageOf, plural } from "@chromacell/text";
import { type Entry, fromBufferPromise } from "yauzl";
import type { Source } from "../source.ts";
import { quote } from "../wording.ts";
import { MAX_ARCHIVE_FILES, MAX_BYTES } from "./limits.ts";

/** The files of a zip archive, by path. Each is unpacked only when it is asked for. */
export type Archive = ReadonlyMap<string, () => Promise<Buffer>>;

/** Folders, and what macOS adds beside each file. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._)/;

async function orDamaged<Result>(source: Source, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw source.error(
      `it is not a sound xlsx workbook or zip archive (${quote(messageOf(error))}). Fetch it again, or save it as CSV.`,
    );
  }
}

/** Lists a zip archive. The parser fails a file that unpacks to more than it declares, so the limit holds. */
export function openArchive(source: Source, bytes: Buffer): Promise<Archive> {
  return orDamaged(source, async () => {
    const zip = await fromBufferPromise(bytes, { lazyEntries: true, validateEntrySizes: true });
    if (zip.entryCount > MAX_ARCHIVE_FILES)
      throw source.error(
        `it is over the limit of ${plural(MAX_ARCHIVE_FILES, "file")}. Unpack the one you need.`,
      );
    const unpack = async (entry: Entry): Promise<Buffer> => {
      if (entry.isEncrypted()) throw source.error("the archive has a password. Unpack it first.");
      source.unpacked += entry.uncompressedSize;
      if (source.unpacked > MAX_BYTES)
        throw source.error(
          `it unpacks to over ${MAX_BYTES / 1e6} MB, which is the limit. Cut it down to the rows of your area first.`,
        );
      return buffer(await zip.openReadStreamPromise(entry));
    };
    const files = new Map<string, () => Promise<Buffer>>();
    for await (const entry of zip.eachEntry())
      if (!CLUTTER.test(entry.fileName))
        files.set(entry.fileName, () => orDamaged(source, () => unpack(entry)));
    return files;
  });
}

const TABLE = /\.(csv|tsv|xlsx|xlsm|xls|json|geojson|kml|osm|ntm|shp)$/i;
const PLAIN_TEXT = /\.(txt|dat|tab)$/i;

/** The path of the one file that holds the table. Among several, the option `sheet` chooses. */
export function chooseFile(source: Source, archive: Archive): { path: string; isNamed: boolean } {
  const paths = [...archive.keys()];
  const { sheet } = source.options;
  const named = paths.find((path) => [path, path.split("/").at(-1)].includes(String(sheet)));
  if (named !== undefined) return { path: named, isNamed: true };
  const tables = paths.filter((path) => TABLE.test(path));
  const texts = paths.filter((path) => PLAIN_TEXT.test(path) && !/read.?me|licen[cs]e/i.test(path));
  const candidates = tables.length > 0 ? tables : texts;
  if (candidates.length === 1) return { path: candidates[0], isNamed: false };
  const listed = (candidates.length > 0 ? candidates : paths).slice(0, 10).map(quote).join(", ");
  throw source.error(
    candidates.length === 0
      ? `it is a zip archive with no table in it, only ${listed || "folders"}. Save the table as CSV, xlsx or GeoJSON.`
      : `the archive holds several tables: ${listed}. Choose one, as in ${source.spell("sheet", candidates[0])}.`,
  );
}
