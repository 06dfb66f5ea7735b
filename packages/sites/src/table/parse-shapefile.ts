import { InputError, messageOf, plural } from "@chromacell/text";
import { normalizeEncoding } from "@exodus/bytes/encoding.js";
import { parseDbf, parseShp } from "shpjs";
import type { Source } from "../source.ts";
import { quote } from "../wording.ts";
import { encodingOf } from "./decode-text.ts";
import { featureTable } from "./record-table.ts";
import type { Table } from "./types.ts";

/** Gives the file that lies beside the shapes and has this extension, if there is one. */
export type Sibling = (extension: string) => Promise<Buffer | undefined>;

/** The attributes of each shape. A dBASE header gives the number of records, their start and their length. */
async function attributesOf(source: Source, dbf: Buffer, shapes: number, declared = ""): Promise<object[]> {
  const [records, start, length] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  if (records !== shapes || start + records * length > dbf.length)
    throw source.error(
      `its .dbf file does not hold a record for each of ${plural(shapes, "shape")}. Export it again.`,
    );
  // A .cpg file names the encoding, or gives only the number of a Windows code page.
  const named = normalizeEncoding(declared) ?? normalizeEncoding(`windows-${declared}`);
  const isDeclared = named !== null && source.options.encoding === undefined;
  return parseDbf(
    dbf,
    isDeclared ? named : await encodingOf(source, dbf.subarray(start, start + records * length)),
  );
}

/** A shapefile's points, in the system of its .prj file. */
export async function parseShapefile(source: Source, shp: Buffer, sibling: Sibling): Promise<Table> {
  const [dbf, prj, cpg] = [await sibling("dbf"), await sibling("prj"), await sibling("cpg")];
  try {
    // The header counts the file's length in words of two bytes.
    if (2 * shp.readInt32BE(24) > shp.length) throw new Error("it ends too soon");
    const shapes = parseShp(shp);
    const attributes = dbf && (await attributesOf(source, dbf, shapes.length, cpg?.toString().trim()));
    source.notes.push(`Read as a shapefile${dbf ? "" : ", with no .dbf file of attributes"}.`);
    const features = shapes.map((geometry, index) => ({ geometry, properties: attributes?.[index] }));
    return {
      ...featureTable(source, features),
      format: "a shapefile",
      crs: prj?.toString().trim() || undefined,
    };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw source.error(`it is not a sound shapefile (${quote(messageOf(error))}). Export it again.`);
  }
}
