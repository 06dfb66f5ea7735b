import type { Row, Value } from "@chromacell/store";
import { count, groupBy, listOf } from "@chromacell/text";
import { lowerFirst } from "../numbers.ts";
import { type Axis, CASE_NAME } from "../study/axis.ts";
import type { Gain } from "./gains.ts";

/** A part of a sweep. */
export interface Region {
  /** Such as "from 4 antennas up". Empty where there is one point. */
  readonly phrase: string;
  readonly gains: readonly Gain[];
}

/** Parameters that count something, which a sentence can name after the number. */
const COUNTED: Readonly<Record<string, readonly [one: string, many: string]>> = {
  antennas: ["antenna", "antennas"],
  users_per_station: ["user per station", "users per station"],
  users_per_slot: ["user per slot", "users per slot"],
  cluster_size: ["station per cluster", "stations per cluster"],
  sectors: ["sector", "sectors"],
  slots: ["slot", "slots"],
};

/** A sentence that lists more values than this is harder to read than a count of points. */
const MOST_LISTED = 3;

/** A rule that holds fewer of the points than this share would hide the result, and not state it. */
const LEAST_COVERED = 0.6;

/** `values` are neighbours on an ordered axis, and any of its values on another. */
function phraseOf(axis: Axis, values: readonly Value[]): string {
  const texts = values.map((value) => axis.value({ [axis.column]: value }));
  if (axis.column === CASE_NAME)
    return `in the case${texts.length > 1 ? "s" : ""} ${listOf(
      texts.map((text) => `"${text}"`),
      "and",
    )}`;
  if (!axis.isOrdered) return `with ${axis.name} set to ${listOf(texts)}`;
  const [first, last] = [texts[0], texts[texts.length - 1]];
  const [isFromStart, isToEnd] = [values[0] === axis.values[0], values.at(-1) === axis.values.at(-1)];
  const nouns = COUNTED[axis.column];
  const counted = (text: string): string => `${text} ${nouns[text === "1" ? 0 : 1]}`;
  const where = `where the ${lowerFirst(axis.scale.name)} is`;
  if (values.length === 1) return nouns ? `with ${counted(first)}` : `${where} ${first}`;
  if (isFromStart === isToEnd)
    return nouns ? `from ${first} to ${counted(last)}` : `${where} ${first} to ${last}`;
  if (isToEnd) return nouns ? `from ${counted(first)} up` : `${where} ${first} or more`;
  return nouns ? `with up to ${counted(last)}` : `${where} ${last} or less`;
}

/** The largest part of `gains` that one axis marks off, and in which every point is wanted. */
function partAlong(axis: Axis, gains: readonly Gain[], wanted: ReadonlySet<Gain>): Region {
  const byValue = groupBy(gains, ({ point }) => point[axis.column]);
  const runs: Value[][] = [[]];
  for (const value of axis.values) {
    if (byValue.get(value)?.every((gain) => wanted.has(gain))) runs[runs.length - 1].push(value);
    else if (axis.isOrdered) runs.push([]);
  }
  const run = runs.reduce((a, b) => (b.length >= a.length ? b : a));
  if (run.length === 0 || (!axis.isOrdered && run.length > MOST_LISTED)) return { phrase: "", gains: [] };
  return { phrase: phraseOf(axis, run), gains: run.flatMap((value) => byValue.get(value) ?? []) };
}

/** Parts that need two conditions: one value of one axis, and a stretch of another. */
function partsWithin(axes: readonly Axis[], all: readonly Gain[], wanted: ReadonlySet<Gain>): Region[] {
  return axes.flatMap((held) =>
    [...groupBy(all, ({ point }) => point[held.column])].flatMap(([value, own]) =>
      axes
        .filter((axis) => axis !== held)
        .map((axis) => partAlong(axis, own, wanted))
        .map(({ phrase, gains }) => ({ phrase: `${phrase}, ${phraseOf(held, [value])}`, gains })),
    ),
  );
}

const pointsWord = (axes: readonly Axis[]): string =>
  axes.length === 1 && axes[0].column === "seed" ? "seeds" : "points";

/** True if `rows` have every value of the axis. An unfinished run may lack some. */
const spans = (axis: Axis, rows: readonly Row[]): boolean =>
  new Set(rows.map((row) => row[axis.column])).size === axis.values.length;

/** Words for where `some` of `all` the points lie. The region may leave a few of them out, and never adds one. */
export function describeRegion(axes: readonly Axis[], all: readonly Gain[], some: readonly Gain[]): Region {
  if (axes.length === 0) return { phrase: "", gains: some };
  // A seed is no condition that anyone can choose.
  const telling = axes.filter(({ column }) => column !== "seed");
  const wanted = new Set(some);
  const isWhole = some.length === all.length;
  const isRuled =
    !isWhole ||
    all.length === 1 ||
    (axes.length === 1 &&
      spans(
        axes[0],
        all.map(({ point }) => point),
      ));
  const parts = isRuled
    ? [...telling.map((axis) => partAlong(axis, all, wanted)), ...partsWithin(telling, all, wanted)]
    : [];
  const best = parts.reduce((a, b) => (b.gains.length > a.gains.length ? b : a), { phrase: "", gains: [] });
  if (best.gains.length >= LEAST_COVERED * some.length) return best;
  const pointCount = axes.reduce((product, { values }) => product * values.length, 1);
  const total = `${count(all.length)} ${pointsWord(axes)}`;
  if (!isWhole) return { phrase: `at ${count(some.length)} of ${total}`, gains: some };
  const phrase = ["at the one point with results", `at both ${pointsWord(axes)}`][all.length - 1];
  return {
    phrase: phrase ?? `at all ${total}${all.length < pointCount ? " with results" : ""}`,
    gains: some,
  };
}
