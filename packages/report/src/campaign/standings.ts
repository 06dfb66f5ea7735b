import type { Row } from "@chromacell/store";
import { count, estimate, groupBy } from "../numbers.ts";
import { type Metric, valueIn } from "./metrics.ts";

/** The schemes of one point. */
export interface Race {
  /** Best first. */
  readonly ranked: readonly Row[];
  /** The best, and each that it does not beat by more than chance, by name. */
  readonly leaders: readonly string[];
}

export const list = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);

export function racesOf(rows: readonly Row[], column: string, beats: (a: Row, b: Row) => boolean): Race[] {
  return [...groupBy(rows, (row) => row.point_id).values()]
    .filter((point) => point.length > 1)
    .map((point) => {
      const ranked = point.toSorted((a, b) => Number(b[column]) - Number(a[column]));
      const unbeaten = point.filter((row) => row === ranked[0] || !beats(ranked[0], row));
      return { ranked, leaders: unbeaten.map(({ scheme }) => String(scheme)) };
    });
}

/** Each distinct key with its number of occurrences, most first. */
export function tally(keys: readonly string[]): [key: string, times: number][] {
  return [...groupBy(keys, (key) => key)]
    .map(([key, all]): [string, number] => [key, all.length])
    .sort((a, b) => b[1] - a[1]);
}

function verdict({ ranked, leaders }: Race, { column, scale }: Metric, what: string): string {
  const [first, second] = ranked.map((row) => valueIn(row, column)).map(({ y, ci }) => estimate(y, ci));
  return leaders.length === 1
    ? `In ${what}, ${leaders[0]} leads with ${first} ${scale.unit}, ahead of ${ranked[1].scheme} with ${second}.`
    : `In ${what}, the lead is too close to call between ${list(leaders)}; the highest is ${first} ${scale.unit}.`;
}

/** A sentence on who leads, and at how many points. Wins or ties come first, whichever there are more of. */
export function standings(races: readonly Race[], metric: Metric, what: string): string {
  if (races.length === 1) return verdict(races[0], metric, what);
  const won = races.filter(({ leaders }) => leaders.length === 1);
  const tied = races.filter(({ leaders }) => leaders.length > 1);
  const total = count(races.length);
  const at = (points: number, isFirst: boolean): string => {
    if (!isFirst) return `at ${count(points)}`;
    if (points < races.length) return `at ${count(points)} of ${total} points`;
    return points === 2 ? "at both points" : `at all ${total} points`;
  };
  const isMostlyWon = won.length >= tied.length;
  const winners = tally(won.map(({ leaders }) => leaders[0]));
  const rivals = tally(tied.map(({ leaders }) => list(leaders)));
  const clauses = [
    won.length > 0 &&
      list(
        winners.map(
          ([scheme, points], i) =>
            `${scheme} ${i === 0 ? "leads " : ""}${at(points, isMostlyWon && i === 0)}`,
        ),
      ),
    tied.length > 0 &&
      `the lead is too close to call ${at(tied.length, !isMostlyWon)}, ${rivals.length > 1 ? "most often " : ""}between ${rivals[0][0]}`,
  ].filter((clause) => clause !== false);
  return `In ${what}, ${(isMostlyWon ? clauses : clauses.reverse()).join("; ")}.`;
}
