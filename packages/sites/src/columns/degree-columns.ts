import { axisOf, hemisphereOf, parseAngle } from "../coordinates/parse-angle.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { anyOf, axisOfName, isBareName, wordsOf } from "./column-names.ts";
import { type Coordinates, degreesReader, type Field } from "./coordinates.ts";
import { describeColumn, findColumn, referTo, valuesIn } from "./find-column.ts";

type Axis = "lat" | "lon";

/** The columns of one angle: its degrees, then any minutes, seconds and hemisphere. */
interface AngleColumns {
  readonly columns: readonly number[];
  readonly field: Field;
}

const isMinutes = anyOf("min mins minute minutes minuten minutos minuti mn m mm");
const isSeconds = anyOf(
  "sec secs second seconds secondes sekunden sek segundos seg secondi sc s ss lats lons longs",
);
const isSideName = anyOf("ns ew eo hemisphere hemisphäre hemisferio hem");

function holdsHemispheres(table: Table, column: number, axis: Axis): boolean {
  const isSide = (value: string): boolean => axisOf({ degrees: 0, hemisphere: hemisphereOf(value) }) === axis;
  return shareOf(valuesIn(table, column), isSide) > 0.9;
}

/** The minutes and seconds of a column of whole degrees: named for the axis, or next to it. */
function partsOf(table: Table, degrees: number, axis: Axis): number[] {
  const whole = shareOf(valuesIn(table, degrees), (value) => /^[+-]?\d+([.,]0+)?°?$/.test(value)) > 0.9;
  const find = (isPart: (word: string) => boolean, offset: number): number =>
    table.names.findIndex(
      (name, i) =>
        i !== degrees && wordsOf(name).some(isPart) && (axisOfName(name) === axis || i === degrees + offset),
    );
  const [minutes, seconds] = [find(isMinutes, 1), find(isSeconds, 2)];
  return whole && minutes >= 0 ? [degrees, minutes, seconds].filter((column) => column >= 0) : [degrees];
}

function angleColumns(table: Table, degrees: number, axis: Axis): AngleColumns {
  const parts = partsOf(table, degrees, axis);
  const side = table.names.findIndex((name, i) => {
    const words = wordsOf(name);
    const named = axisOfName(name) === axis || words.some(isSideName) || isSideName(words.join(""));
    // A column of N alone may mean "no", which changes nothing; one of S may be Spanish for "yes".
    const beside = i === Math.max(...parts) + 1 && (name === "" || /^(dir|side)/.test(words[0] ?? ""));
    return (named || beside) && holdsHemispheres(table, i, axis);
  });
  // As in "Longitude (W)". North and east add nothing, and would contradict a negative value.
  const inName = wordsOf(table.names[degrees])
    .map(hemisphereOf)
    .find((each) => each === (axis === "lat" ? "S" : "W"));
  const bothSides = wordsOf(table.names[degrees]).some(
    (word) => hemisphereOf(word) === (axis === "lat" ? "N" : "E"),
  );
  const field: Field = (cells) => {
    const text = parts.map((column) => cells[column] ?? "").join(":");
    const hemisphere = side >= 0 ? cells[side] : !bothSides && inName;
    if (/^:*$/.test(text)) return "";
    return hemisphere && !/\p{L}/u.test(text) ? `${text} ${hemisphere}` : text;
  };
  return { columns: side >= 0 ? [...parts, side] : parts, field };
}

/** Whether two readings are of the same places, to the nearest second of arc or so. */
function agree(table: Table, a: AngleColumns, b: AngleColumns): boolean {
  return table.sample.every(({ cells }) => {
    const [first, second] = [a, b].map(({ field }) => parseAngle(field(cells))?.degrees);
    return first === undefined || second === undefined || Math.abs(Math.abs(first) - Math.abs(second)) < 1e-3;
  });
}

function findAngle(source: Source, table: Table, axis: Axis): AngleColumns | undefined {
  const option = axis === "lat" ? "latColumn" : "lonColumn";
  const given = source.options[option];
  if (given !== undefined)
    return angleColumns(table, findColumn(source, table, given, source.spell(option)), axis);
  const all = table.names.flatMap((name, i) =>
    axisOfName(name) === axis ? [angleColumns(table, i, axis)] : [],
  );
  const isPart = ({ columns }: AngleColumns): boolean =>
    all.some(
      (other) => other.columns[0] !== columns[0] && other.columns.includes(columns[0]) && isLeader(other),
    );
  const isLeader = ({ columns }: AngleColumns): boolean =>
    !wordsOf(table.names[columns[0]]).some((word) => isMinutes(word) || isSeconds(word));
  const readable = ({ field }: AngleColumns): number =>
    shareOf(table.sample, ({ cells }) => Math.abs(parseAngle(field(cells))?.degrees ?? Number.NaN) <= 360);
  const whole = all.filter((each) => !isPart(each));
  const usable = whole.filter((each) => readable(each) > 0);
  const bare = usable.filter(({ columns }) => isBareName(table.names[columns[0]]));
  const [best = whole[0], ...others] = (bare.length > 0 ? bare : usable).sort(
    (a, b) => readable(b) - readable(a) || a.columns.length - b.columns.length,
  );
  const rival = others.find((other) => !agree(table, best, other));
  if (!rival) return best;
  const [first, second] = [best, rival].map(({ columns }) => columns[0]);
  throw source.error(
    `${describeColumn(table, first)} and ${describeColumn(table, second)} could both be the ` +
      `${axis === "lat" ? "latitude" : "longitude"}, and they differ. ` +
      `Choose one, as in ${source.spell(option, referTo(table, first))}.`,
  );
}

function fromAngles(source: Source, table: Table, lat: AngleColumns, lon: AngleColumns): Coordinates {
  if (lat.columns[0] === lon.columns[0])
    throw source.error(
      "the latitude and the longitude are given the same column. " +
        `If it holds both, use ${source.spell("positionColumn", referTo(table, lat.columns[0]))}.`,
    );
  const [latName, lonName] = [lat, lon].map(({ columns }) =>
    columns.map((i) => describeColumn(table, i)).join(" + "),
  );
  return {
    kind: "degrees",
    description: `Latitude is ${latName} and longitude is ${lonName}, in degrees.`,
    columns: [lat.columns[0], lon.columns[0]],
    read: degreesReader(source, table, lon.field, lat.field),
  };
}

/** Latitude and longitude in these columns. */
export function degreesAt(source: Source, table: Table, lat: number, lon: number): Coordinates {
  return fromAngles(source, table, angleColumns(table, lat, "lat"), angleColumns(table, lon, "lon"));
}

/** Latitude and longitude in the columns that the options or the header name. */
export function degreeColumns(source: Source, table: Table): Coordinates | undefined {
  const [lat, lon] = [findAngle(source, table, "lat"), findAngle(source, table, "lon")];
  return lat && lon && fromAngles(source, table, lat, lon);
}
