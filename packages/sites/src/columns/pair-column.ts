import { parseAngle } from "../coordinates/parse-angle.ts";
import { type Pair, parsePair } from "../coordinates/parse-pair.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { quote } from "../wording.ts";
import { orderOfName } from "./column-names.ts";
import { type Coordinates, degreesReader, type Field, planarReader } from "./coordinates.ts";
import { describeColumn, valuesIn } from "./find-column.ts";
import type { Expectation } from "./planar-columns.ts";

type Order = "lat,lon" | "lon,lat";

const size = (text: string): number => Math.abs(parseAngle(text)?.degrees ?? 0);

/** The order of two lists of angles, where most of one are too large for latitudes and none of the other is. */
export function orderByRange(first: readonly string[], second: readonly string[]): Order | undefined {
  const [a, b] = [first, second].map((texts) => shareOf(texts, (text) => size(text) > 90));
  // A few large values could be slips of the hand.
  if (a >= 0.25 && b === 0) return "lon,lat";
  return b >= 0.25 && a === 0 ? "lat,lon" : undefined;
}

/** Both coordinates in one column. */
export function pairColumn(source: Source, table: Table, column: number, expected: Expectation): Coordinates {
  const name = describeColumn(table, column);
  const pairs = valuesIn(table, column).flatMap((value) => parsePair(value) ?? []);
  const large = shareOf(
    pairs,
    ({ first, second }) =>
      Math.min(size(first), size(second)) > 90 || Math.max(size(first), size(second)) > 360,
  );
  const isGeoJson = column === table.geometryColumn;
  const planar = large >= 0.25 || (expected.projected && large > 0) || (expected.unplaced && !isGeoJson);
  const plain = pairs.filter(({ ordered }) => !ordered);
  const order =
    source.options.axisOrder ??
    orderOfName(table.names[column]) ??
    (planar
      ? "lon,lat"
      : orderByRange(
          plain.map(({ first }) => first),
          plain.map(({ second }) => second),
        ));

  let last: { text: string; pair?: Pair } = { text: "" };
  const pairIn = (cells: readonly string[]): Pair | undefined => {
    const text = cells[column] ?? "";
    if (text !== last.text) last = { text, pair: parsePair(text) };
    if (last.pair?.ordered !== false || order) return last.pair;
    throw source.error(
      `nothing shows which number of ${quote(text)} in ${name} is the latitude. ` +
        `Say which, with ${source.spell("axisOrder", "lat,lon")} or ${source.spell("axisOrder", "lon,lat")}.`,
    );
  };
  const [x, y] = [true, false].map(
    (isX): Field =>
      (cells) => {
        const pair = pairIn(cells);
        return (isX === (pair?.ordered || order === "lon,lat") ? pair?.first : pair?.second) ?? "";
      },
  );
  const read = planar ? planarReader(source, table, x, y) : degreesReader(source, table, x, y);
  const first =
    plain.length > 0 && !planar ? `, ${order === "lat,lon" ? "latitude" : "longitude"} first` : "";
  return {
    kind: planar ? "planar" : "degrees",
    description: `Positions are in ${name}, as ${planar ? "x and y" : "degrees"}${first}.`,
    columns: [column],
    read: (cells) =>
      cells[column] && !pairIn(cells) ? `${quote(cells[column])} is not a point` : read(cells),
  };
}
