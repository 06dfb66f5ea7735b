import { InputError } from "@chromacell/text";
import { type Pair, parsePair } from "../coordinates/parse-pair.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { isPositionName, orderOfName } from "./column-names.ts";
import type { Coordinates } from "./coordinates.ts";
import { degreeColumns } from "./degree-columns.ts";
import { findColumn, listColumns, valuesIn } from "./find-column.ts";
import { columnsWithMeaning } from "./known-names.ts";
import { pairColumn } from "./pair-column.ts";
import { type Expectation, planarColumns } from "./planar-columns.ts";
import { hemisphereColumns, unnamedColumns } from "./unnamed-columns.ts";

type Attempt = () => Coordinates | undefined;

/** The columns that hold pairs: those sure to be positions, those named so, and those that only look it. */
function pairColumns(table: Table): [sure: number[], named: number[], likely: number[]] {
  const ranks = table.names.map((name, column) => {
    const pairs = valuesIn(table, column).slice(0, 50).map(parsePair);
    const mostly = (passes: (pair: Pair) => boolean): boolean =>
      shareOf(pairs, (pair) => !!pair && passes(pair)) >= 0.5;
    const named = isPositionName(name) && mostly(() => true);
    const fine = mostly(({ first }) => /[.,]\d{3}|°/.test(first));
    const ordered = mostly((pair) => pair.ordered);
    if (ordered ? named || fine : named && orderOfName(name)) return 0;
    if (named) return 1;
    return fine || ordered ? 2 : -1;
  });
  const ranked = (rank: number): number[] => [...ranks.keys()].filter((column) => ranks[column] === rank);
  return [ranked(0), ranked(1), ranked(2)];
}

/** The ways to find the coordinates, the most trusted first. What the options name is the only way. */
function attempts(source: Source, table: Table, expected: Expectation): Attempt[] {
  const { latColumn, lonColumn, xColumn, yColumn, positionColumn } = source.options;
  const degrees: Attempt = () => degreeColumns(source, table);
  const planar: Attempt = () => planarColumns(source, table, expected);
  const pair =
    (column: number): Attempt =>
    () =>
      pairColumn(source, table, column, expected);
  if ((latColumn ?? lonColumn) !== undefined) return [degrees];
  if ((xColumn ?? yColumn) !== undefined) return [planar];
  if (positionColumn !== undefined)
    return [pair(findColumn(source, table, positionColumn, source.spell("positionColumn")))];
  if (table.geometryColumn !== undefined) return [pair(table.geometryColumn)];
  const [sure, named, likely] = pairColumns(table).map((columns) => columns.map(pair));
  return [
    ...(expected.kind === "planar" ? [planar, degrees, ...sure] : [degrees, ...sure, planar]),
    ...named,
    () => hemisphereColumns(source, table),
    ...likely,
    () => unnamedColumns(source, table, expected),
  ];
}

/** The way to read positions from the table. What is ambiguous is refused, with the option that settles it. */
export function chooseCoordinates(source: Source, table: Table, expected: Expectation): Coordinates {
  let refusal: InputError | undefined;
  let best: { coordinates: Coordinates; share: number } | undefined;
  for (const attempt of attempts(source, table, expected)) {
    try {
      const coordinates = attempt();
      if (!coordinates) continue;
      const share = shareOf(table.sample, ({ cells }) => typeof coordinates.read(cells) !== "string");
      if (share > 0.5) return coordinates;
      if (share > (best?.share ?? -1)) best = { coordinates, share };
    } catch (error) {
      // Other columns may hold the same positions with no ambiguity.
      if (!(error instanceof InputError)) throw error;
      if (!best) refusal ??= error;
    }
  }
  if (refusal && !best?.share) throw refusal;
  if (best) return best.coordinates;
  const spell = source.spell.bind(source);
  throw source.error(
    `no coordinates found. ${listColumns(table)} If it has them, name them with ${spell("latColumn")} and ` +
      `${spell("lonColumn")}, ${spell("xColumn")} and ${spell("yColumn")}, or ${spell("positionColumn")}.` +
      (columnsWithMeaning(table, "azimuth").length > 0
        ? ` If they are in a table of sites, make that the site file, and give this one as ${spell("transmitters")}.`
        : ""),
  );
}
