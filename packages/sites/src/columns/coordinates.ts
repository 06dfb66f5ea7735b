import { axisOf, type Hemisphere, parseAngle } from "../coordinates/parse-angle.ts";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { quote } from "../wording.ts";
import { anyOf, wordsOf } from "./column-names.ts";
import { numberReader } from "./number-reader.ts";

/** Longitude and latitude, or x and y; or the reason that a row has none. */
export type Reading = readonly [x: number, y: number] | string;

/** A way to read positions from rows. */
export interface Coordinates {
  readonly kind: "degrees" | "planar";
  readonly description: string;
  readonly columns: readonly number[];
  read(cells: readonly string[]): Reading;
}

/** One coordinate's text in a row. */
export type Field = (cells: readonly string[]) => string;

export function cellAt(column: number): Field {
  return (cells) => cells[column] ?? "";
}

export const NO_COORDINATES = "it has no coordinates";

const isGermanic = anyOf(
  "länge laenge längengrad laengengrad breite breitengrad lengte lengtegraad breedtegraad",
);
const isRomance = anyOf("longitud longitudine coordonnées coordenadas");

/** The sign of the hemisphere O: the opposite of the E or W beside it, else by the header's language. */
function signOfO(source: Source, table: Table, lon: Field): number {
  const { letterO } = source.options;
  if (letterO) return letterO === "east" ? 1 : -1;
  const sides = new Set(table.sample.map(({ cells }) => parseAngle(lon(cells))?.hemisphere));
  if (sides.has("E") !== sides.has("W")) return sides.has("W") ? 1 : -1;
  const words = table.names.flatMap(wordsOf);
  if (words.some(isGermanic) !== words.some(isRomance)) return words.some(isGermanic) ? 1 : -1;
  throw source.error(
    "the longitudes' O could be east (Ost) or west (Ouest, Oeste). " +
      `Say which, with ${source.spell("letterO", "east")} or ${source.spell("letterO", "west")}.`,
  );
}

function readAngle(text: string, axis: "lat" | "lon", signOf: (side: Hemisphere) => number): number | string {
  const fault = (cause: string): string =>
    `the ${axis === "lat" ? "latitude" : "longitude"} ${quote(text)} ${cause}`;
  const angle = parseAngle(text);
  if (!angle) return fault(text === "" ? "is empty" : "is not an angle");
  if ((axisOf(angle) ?? axis) !== axis) return fault("has a hemisphere of the other axis");
  const sign = angle.hemisphere ? signOf(angle.hemisphere) : 0;
  if (sign > 0 && angle.degrees < 0) return fault("has a sign that its hemisphere contradicts");
  const degrees = sign < 0 ? -Math.abs(angle.degrees) : angle.degrees;
  if (axis === "lat") return Math.abs(degrees) <= 90 ? degrees : fault("is beyond ±90°");
  // Files from the Pacific count east up to 360°.
  if (degrees < -180 || degrees > 360) return fault("is beyond ±180°");
  return degrees > 180 ? degrees - 360 : degrees;
}

function readBoth(
  x: Field,
  y: Field,
  read: (text: string, index: number) => number | string,
): Coordinates["read"] {
  return (cells) => {
    const texts = [x(cells), y(cells)];
    if (texts[0] === "" && texts[1] === "") return NO_COORDINATES;
    const [first, second] = texts.map(read);
    if (typeof second === "string") return second;
    return typeof first === "string" ? first : [first, second];
  };
}

export function degreesReader(source: Source, table: Table, lon: Field, lat: Field): Coordinates["read"] {
  let signO: number | undefined;
  const signOf = (side: Hemisphere): number => {
    if (side !== "O") return side === "S" || side === "W" ? -1 : 1;
    signO ??= signOfO(source, table, lon);
    return signO;
  };
  return readBoth(lon, lat, (text, index) => readAngle(text, index === 0 ? "lon" : "lat", signOf));
}

export function planarReader(
  source: Source,
  table: Table,
  x: Field,
  y: Field,
  scale = 1,
): Coordinates["read"] {
  const toNumber = numberReader(
    source,
    table,
    table.sample.flatMap(({ cells }) => [x(cells), y(cells)]),
  );
  return readBoth(x, y, (text, index) => {
    const value = scale * toNumber(text);
    return Math.abs(value) < 1e9 ? value : `${"xy"[index]} ${quote(text)} is not a coordinate`;
  });
}
