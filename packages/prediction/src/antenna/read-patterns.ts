import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Remarks, Sites } from "@chromacell/sites";
import { decodeText, InputError, listOf, messageOf, plural, printable } from "@chromacell/text";
import { parseMsi, type VendorPattern } from "./parse-msi.ts";

/** Each station's pattern. One with none has 3GPP's antenna. */
export interface Patterns extends Remarks {
  readonly byStation: readonly (VendorPattern | undefined)[];
}

const EXTENSION = /\.(msi|pln|ant|txt|prn)$/i;
const MOST_BYTES = 2e6;

/** A pattern of a frequency this many times higher or lower than the carrier is another band's. */
const OTHER_BAND = 1.25;

const wordsOf = (name: string): string[] =>
  name
    .replace(EXTENSION, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** Vendors name a file after the model, and add its band and tilt, as in 742215_1855_X_CO_M45_04T.msi. */
function isOfModel(name: string, model: string): boolean {
  const [words, wanted] = [wordsOf(name), wordsOf(model).join("")];
  return words.some((_, last) => words.slice(0, last + 1).join("") === wanted);
}

async function readPattern(file: string): Promise<VendorPattern> {
  if ((await stat(file)).size > MOST_BYTES)
    throw new InputError(`${printable(file)}: it is too large to be one antenna's MSI file.`);
  return parseMsi(decodeText(await readFile(file), "utf-8"), file);
}

/** One file's pattern, or those of a folder. Its other files, such as a vendor's notes, are passed over with a warning. */
async function patternsAt(path: string, warnings: string[]): Promise<VendorPattern[]> {
  const found = await stat(path).catch(() => {
    throw new InputError(`${printable(path)}: there is no such file or folder. Check the path.`);
  });
  if (!found.isDirectory()) return [await readPattern(path)];
  const patterns: VendorPattern[] = [];
  for (const name of (await readdir(path, { recursive: true })).filter((each) => EXTENSION.test(each)).sort())
    await readPattern(join(path, name)).then(
      (pattern) => patterns.push(pattern),
      (error) => warnings.push(`Not used: ${messageOf(error)}`),
    );
  if (patterns.length > 0) return patterns;
  throw new InputError(
    [`${printable(path)}: the folder has no MSI pattern. Unpack any archive first.`, ...warnings].join("\n"),
  );
}

/**
 * Reads an MSI file, which every sector then has, or a folder of them. There each station has a pattern of the model
 * that the sheet names: of the band that is nearest to the carrier, and then of the nearest electrical tilt.
 */
export async function readPatterns(path: string, sites: Sites, carrierGhz: number): Promise<Patterns> {
  const warnings: string[] = [];
  const patterns = await patternsAt(path, warnings);
  const { deployment } = sites.topology;
  const isFolder = patterns[0].file !== path;
  if (patterns.length > 1 && !sites.antennas)
    throw new InputError(
      `${printable(path)}: the folder has ${plural(patterns.length, "pattern")}, and no column of the site file says which antenna a cell has. ` +
        'Head one "antenna", or name one file.',
    );
  const models = isFolder ? sites.antennas : undefined;
  const ofModel = new Map(
    [...new Set(models)].map((model) => [
      model,
      patterns.filter(({ file, name = "" }) => isOfModel(basename(file), model) || isOfModel(name, model)),
    ]),
  );
  const offBand = ({ frequencyMhz }: VendorPattern): number =>
    frequencyMhz ? Math.abs(Math.log(frequencyMhz / 1000 / carrierGhz) / Math.log(OTHER_BAND)) : 0;
  const byStation = sites.ids.map((_, station) => {
    const isSector = Number.isFinite(deployment?.azimuth[station]);
    const own = (models ? ofModel.get(models[station]) : isSector ? patterns : undefined) ?? [];
    const offTilt = ({ tilt }: VendorPattern): number => Math.abs(tilt - (deployment?.tilt?.[station] || 0));
    return own
      .toSorted(
        (a, b) =>
          Math.floor(offBand(a)) - Math.floor(offBand(b)) ||
          offTilt(a) - offTilt(b) ||
          offBand(a) - offBand(b),
      )
      .at(0);
  });
  const used = [...new Set(byStation)].filter((pattern) => pattern !== undefined);
  const unknown = [...ofModel].flatMap(([model, own]) =>
    own.length > 0 ? [] : printable(JSON.stringify(model)),
  );
  const lacking = `no pattern is named after ${listOf(unknown.slice(0, 5), "or")}`;
  if (used.length === 0)
    throw new InputError(
      `${printable(path)}: ${models ? `${lacking}. Start each file's name with its antenna's` : "no station is a sector, so none has this pattern. Give the site file azimuths"}.`,
    );
  const having = byStation.filter(Boolean).length;
  if (unknown.length > 0)
    warnings.push(
      `3GPP's antenna stands in at ${plural(byStation.length - having, "station")}, since ${lacking}.`,
    );
  const other = used.find((pattern) => offBand(pattern) > 1);
  if (other)
    warnings.push(
      `${printable(other.file)} is a pattern at ${other.frequencyMhz} MHz, and the carrier is ${carrierGhz} GHz.`,
    );
  const [{ file, gainDbi, tilt }] = used;
  const which =
    used.length > 1
      ? `one of ${used.length} patterns in ${printable(path)}`
      : `the pattern ${printable(basename(file))}, of ${gainDbi?.toFixed(1) ?? "unknown"} dBi and ${tilt}° of tilt`;
  return { byStation, notes: [`The antenna of ${plural(having, "station")} is ${which}.`], warnings };
}
