import { parseAngle } from "../coordinates/parse-angle.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { type AngleAxis, type AngleColumns, angleColumns, namesMinutesOrSeconds } from "./angle-columns.ts";
import { axisOfName, isBareName } from "./column-names.ts";
import { type Coordinates, degreesReader } from "./coordinates.ts";
import { describeColumn, findColumn, referTo } from "./find-column.ts";

/** Whether two readings are of the same places, to a few seconds of arc. */
function agree(table: Table, a: AngleColumns, b: AngleColumns): boolean {
  return table.sample.every(({ cells }) => {
    const angles = [a, b].flatMap(({ field }) => parseAngle(field(cells)) ?? []);
    const unsure = angles.some(({ hemisphere }) => hemisphere === "O");
    const [first, second] = angles.map(({ degrees, hemisphere }) =>
      unsure || hemisphere === "S" || hemisphere === "W" ? -Math.abs(degrees) : degrees,
    );
    return second === undefined || Math.abs(first - second) < 1e-3;
  });
}

/** The angles that the header names for an axis. The best is first: plainly named, the fullest, the simplest. */
function namedAngles(table: Table, axis: AngleAxis): AngleColumns[] {
  const nameOf = ({ columns }: AngleColumns): string => table.names[columns[0]];
  const all = table.names.flatMap((name, i) =>
    axisOfName(name) === axis ? [angleColumns(table, i, axis)] : [],
  );
  const parts = all
    .filter((each) => !namesMinutesOrSeconds(nameOf(each)))
    .flatMap(({ columns }) => columns.slice(1));
  const whole = all.filter(({ columns }) => !parts.includes(columns[0]));
  const readable = ({ field }: AngleColumns): number =>
    shareOf(table.sample, ({ cells }) => Math.abs(parseAngle(field(cells))?.degrees ?? Number.NaN) <= 360);
  const usable = whole.filter((each) => readable(each) > 0);
  if (usable.length === 0) return whole.slice(0, 1);
  const bare = usable.filter((each) => isBareName(nameOf(each)));
  return (bare.length > 0 ? bare : usable).sort(
    (a, b) => readable(b) - readable(a) || a.columns.length - b.columns.length,
  );
}

function findAngle(source: Source, table: Table, axis: AngleAxis): AngleColumns | undefined {
  const option = axis === "lat" ? "latColumn" : "lonColumn";
  const given = source.options[option];
  if (given !== undefined)
    return angleColumns(table, findColumn(source, table, given, source.spell(option)), axis);
  const [best, ...others] = namedAngles(table, axis);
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
  return {
    kind: "degrees",
    description: `Latitude is ${lat.description} and longitude is ${lon.description}, in degrees.`,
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
