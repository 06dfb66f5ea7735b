import { parseAngle } from "../coordinates/parse-angle.ts";
import { type Pair, parsePair } from "../coordinates/parse-pair.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { quote } from "../wording.ts";
import { orderOfName } from "./column-names.ts";
import { type Coordinates, cellAt, degreesReader, planarReader } from "./coordinates.ts";
import { describeColumn, valuesIn } from "./find-column.ts";
import type { Expectation } from "./planar-columns.ts";

type Order = "lat,lon" | "lon,lat";

const size = (text: string): number => Math.abs(parseAngle(text)?.degrees ?? 0);

/** The order of two lists of angles, where many of one are too large for latitudes and none of the other is. */
export function orderByRange(first: readonly string[], second: readonly string[]): Order | undefined {
  const [a, b] = [first, second].map((texts) => shareOf(texts, (text) => size(text) > 90));
  // A few large values could be slips of the hand.
  if (a >= 0.25 && b === 0) return "lon,lat";
  return b >= 0.25 && a === 0 ? "lat,lon" : undefined;
}

function isPlanar(table: Table, column: number, pairs: readonly Pair[], expected: Expectation): boolean {
  const large = shareOf(pairs, ({ first, second }) => {
    const sizes = [size(first), size(second)];
    return Math.min(...sizes) > 90 || Math.max(...sizes) > 360;
  });
  if (large >= 0.25 || (expected.projected && large > 0)) return true;
  return expected.unplaced === true && !/lat|geo|gps/i.test(table.names[column]);
}

/** Both coordinates in one column. */
export function pairColumn(source: Source, table: Table, column: number, expected: Expectation): Coordinates {
  const name = describeColumn(table, column);
  const pairs = valuesIn(table, column).flatMap((value) => parsePair(value) ?? []);
  const planar = isPlanar(table, column, pairs, expected);
  const plain = pairs.filter(({ ordered }) => !ordered);
  const [firsts, seconds] = [plain.map(({ first }) => first), plain.map(({ second }) => second)];
  const order =
    source.options.axisOrder ??
    orderOfName(table.names[column]) ??
    (planar ? "lon,lat" : orderByRange(firsts, seconds));

  /** A field as two cells, x first; none if it is no pair. */
  const split = (text = ""): string[] => {
    const pair = parsePair(text);
    if (!pair) return [];
    if (pair.ordered || order === "lon,lat") return [pair.first, pair.second];
    if (order) return [pair.second, pair.first];
    throw source.error(
      `nothing shows which number of ${quote(text)} in ${name} is the latitude. ` +
        `Say which, with ${source.spell("axisOrder", "lat,lon")} or ${source.spell("axisOrder", "lon,lat")}.`,
    );
  };
  const halves = {
    ...table,
    sample: table.sample.map(({ line, cells }) => ({ line, cells: split(cells[column]) })),
  };
  const read = (planar ? planarReader : degreesReader)(source, halves, cellAt(0), cellAt(1));
  const leading =
    plain.length > 0 && !planar ? `, ${order === "lat,lon" ? "latitude" : "longitude"} first` : "";
  return {
    kind: planar ? "planar" : "degrees",
    description: `Positions are in ${name}, as ${planar ? "x and y" : "degrees"}${leading}.`,
    columns: [column],
    read(cells) {
      const both = split(cells[column]);
      return cells[column] && both.length === 0 ? `${quote(cells[column])} is not a point` : read(both);
    },
  };
}
