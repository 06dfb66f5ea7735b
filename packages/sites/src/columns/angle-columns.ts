import { axisOf, type Hemisphere, hemisphereOf } from "../coordinates/parse-angle.ts";
import { parseDecimal } from "../coordinates/parse-number.ts";
import { RADIAN } from "../plane/globe.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { anyOf, axisOfName, wordsOf } from "./column-names.ts";
import type { Field } from "./coordinates.ts";
import { describeColumn, valuesIn } from "./find-column.ts";

export type AngleAxis = "lat" | "lon";

/** The columns of one angle: its degrees, then any minutes, seconds and hemisphere. */
export interface AngleColumns {
  readonly columns: readonly number[];
  readonly description: string;
  readonly field: Field;
}

const isMinutes = anyOf("min mins minute minutes minuten minutos minuti mn m mm");
const isSeconds = anyOf(
  "sec secs second seconds secondes sekunden sek segundos seg secondi sc s ss lats lons longs",
);
const isSideName = anyOf("ns ew eo hemisphere hemisphäre hemisferio hem");
const isRadians = anyOf("rad radian radians");

export function namesMinutesOrSeconds(name: string): boolean {
  return wordsOf(name).some((word) => isMinutes(word) || isSeconds(word));
}

const axisOfSide = (word: string): AngleAxis | undefined =>
  axisOf({ degrees: 0, hemisphere: hemisphereOf(word) });

/** A column of degrees and, if they are whole, its minutes and seconds: named for the axis, or next to it. */
function partsOf(table: Table, degrees: number, axis: AngleAxis): number[] {
  const whole = shareOf(valuesIn(table, degrees), (value) => /^[+-]?\d+([.,]0+)?°?$/.test(value)) > 0.9;
  const find = (isPart: (word: string) => boolean, offset: number): number =>
    table.names.findIndex(
      (name, i) =>
        i !== degrees && wordsOf(name).some(isPart) && (axisOfName(name) === axis || i === degrees + offset),
    );
  const [minutes, seconds] = [find(isMinutes, 1), find(isSeconds, 2)];
  return whole && minutes >= 0 ? [degrees, minutes, seconds].filter((column) => column >= 0) : [degrees];
}

/** The column of hemispheres, or -1. Its name must fit too, since S may be Spanish for "yes". */
function sideColumn(table: Table, after: number, axis: AngleAxis): number {
  return table.names.findIndex((name, i) => {
    const words = wordsOf(name);
    const named = axisOfName(name) === axis || words.some(isSideName) || isSideName(words.join(""));
    const beside = i === after + 1 && (name === "" || /^(dir|side)/.test(words[0] ?? ""));
    return (named || beside) && shareOf(valuesIn(table, i), (value) => axisOfSide(value) === axis) > 0.9;
  });
}

/**
 * The hemisphere, if south or west, that a name such as "Longitude (W)" gives. "LON_W84" and "Longitude E/W"
 * give none.
 */
function sideInName(name: string, axis: AngleAxis): Hemisphere | undefined {
  const words = wordsOf(name);
  const sides = words.filter((word) => axisOfSide(word) === axis);
  const side =
    sides.length === 1 && (sides[0].length > 2 || sides[0] === words.at(-1))
      ? hemisphereOf(sides[0])
      : undefined;
  return side === "S" || side === "W" ? side : undefined;
}

function inRadians(table: Table, column: number): AngleColumns {
  return {
    columns: [column],
    description: `${describeColumn(table, column)} (converted from radians)`,
    field(cells) {
      const radians = parseDecimal(cells[column] ?? "");
      return Number.isNaN(radians) ? (cells[column] ?? "") : String(radians / RADIAN);
    },
  };
}

/** The angle whose degrees are in a column. */
export function angleColumns(table: Table, degrees: number, axis: AngleAxis): AngleColumns {
  if (wordsOf(table.names[degrees]).some(isRadians)) return inRadians(table, degrees);
  const parts = partsOf(table, degrees, axis);
  const side = sideColumn(table, Math.max(...parts), axis);
  const fixed = side < 0 ? sideInName(table.names[degrees], axis) : undefined;
  const columns = side < 0 ? parts : [...parts, side];
  const counted = fixed ? ` (counted ${fixed === "S" ? "south" : "west"})` : "";
  return {
    columns,
    description: columns.map((column) => describeColumn(table, column)).join(" + ") + counted,
    field(cells) {
      const text = parts
        .map((column) => cells[column] ?? "")
        .join(":")
        .replace(/[°'′]:/g, ":");
      const hemisphere = fixed ?? cells[side];
      if (/^:*$/.test(text)) return "";
      return hemisphere && !/\p{L}/u.test(text) ? `${text} ${hemisphere}` : text;
    },
  };
}
