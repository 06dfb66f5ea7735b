import { describeColumn, valuesIn } from "../columns/find-column.ts";
import { TENTHS } from "../columns/known-names.ts";
import { labelOf } from "../columns/label-columns.ts";
import { parseDecimal, plainCharacters } from "../coordinates/parse-number.ts";
import type { Source } from "../source.ts";
import { quantile, shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";

/** Converts a number in some unit to the quantity's own. */
type Conversion = (value: number) => number;

/** Something that an engineering sheet says of an antenna. */
export interface Quantity {
  readonly noun: string;
  readonly unit: string;
  /** The units that a file may use, keyed by their spelling in lower case. The key "" is for a bare number. */
  readonly units: Readonly<Record<string, Conversion>>;
  /** Values outside it are taken for mistakes. */
  readonly range: readonly [least: number, most: number];
  readonly zeroIsMissing?: boolean;
}

/** One quantity as a row gives it: undefined where it is missing, and NaN where it is absurd. */
export interface Field {
  readonly quantity: Quantity;
  readonly columns: readonly number[];
  readonly origin: string;
  read(cells: readonly string[]): number | undefined;
}

const same: Conversion = (value) => value;
const feet: Conversion = (value) => 0.3048 * value;
const watts =
  (scale: number): Conversion =>
  (value) =>
    30 + 10 * Math.log10(scale * value);
const DEGREES = {
  "": same,
  "°": same,
  deg: same,
  degrees: same,
  度: same,
  tenths: (value: number) => value / 10,
};

/** No network tilts most of its antennas by more degrees than this. */
const STEEPEST_MEDIAN = 16;

export const AZIMUTH: Quantity = { noun: "azimuth", unit: "°", units: DEGREES, range: [-180, 360] };
export const TILT: Quantity = { noun: "tilt", unit: "°", units: DEGREES, range: [-30, 30] };
export const BEAMWIDTH: Quantity = {
  noun: "beamwidth",
  unit: "°",
  units: DEGREES,
  range: [10, 360],
  zeroIsMissing: true,
};
export const HEIGHT: Quantity = {
  noun: "height",
  unit: " m",
  units: { "": same, m: same, 米: same, ft: feet, feet, "'": feet, "′": feet },
  // Anything higher is most often the ground's altitude.
  range: [3, 200],
  zeroIsMissing: true,
};
export const GAIN: Quantity = {
  noun: "gain",
  unit: " dBi",
  units: { "": same, dbi: same, db: same, dbd: (value) => value + 2.15 },
  range: [0, 30],
  zeroIsMissing: true,
};
export const POWER: Quantity = {
  noun: "power",
  unit: " dBm",
  units: {
    "": same,
    dbm: same,
    dbw: (value) => value + 30,
    w: watts(1),
    watt: watts(1),
    watts: watts(1),
    kw: watts(1e3),
    mw: watts(1e-3),
  },
  range: [10, 60],
  zeroIsMissing: true,
};

export const REFERENCE_POWER: Quantity = {
  noun: "power of one subcarrier of the reference signal",
  unit: " dBm",
  units: { ...POWER.units, tenths: DEGREES.tenths },
  range: [-60, 50],
  zeroIsMissing: true,
};

/** A cell as a number and the unit written after it. */
export function splitUnit(cell: string): [value: number, unit: string] {
  const [, number = "", unit = ""] =
    /^([+-]?[\d.,]+(?:e[+-]?\d+)?)\s*(\D*)$/i.exec(plainCharacters(cell.replace("º", "°"))) ?? [];
  return [parseDecimal(number), unit.toLowerCase()];
}

function unitInHeader(name: string, { units }: Quantity): string | undefined {
  if (units === DEGREES) return TENTHS.test(name) ? "tenths" : /deg|°|度/i.test(name) ? "degrees" : undefined;
  const words = `${name} ${/(?<=\p{Ll})(W|Watts?|Ft|[Dd]B[mWid]|Db[mwid])$/u.exec(name)?.[0] ?? ""}`;
  return words
    .normalize("NFKC")
    .toLowerCase()
    .match(/[a-z]+/g)
    ?.findLast((word) => Object.hasOwn(units, word));
}

/** 40 may be watts or dBm. No cell sends over 60 dBm, and those are the only values that tell. */
function unitOfPowers(source: Source, table: Table, column: number): string {
  const bare = valuesIn(table, column)
    .map(splitUnit)
    .filter(([value, unit]) => value > 0 && unit === "");
  if (bare.length === 0) return "";
  const [unit, other] =
    shareOf(bare, ([value]) => value > POWER.range[1]) > 0.1 ? ["W", "dBm"] : ["dBm", "W"];
  source.warnings.push(
    `The powers have no unit, and were read as ${unit}. If they are ${other}, use ${source.spell("powerUnit", other)}.`,
  );
  return unit.toLowerCase();
}

/** Whole numbers that would be too steep as degrees are tenths of one. */
function unitOfTilts(source: Source, table: Table, column: number): string {
  const sizes = valuesIn(table, column)
    .map((value) => Math.abs(splitUnit(value)[0]))
    .filter(Boolean);
  if (!sizes.every(Number.isInteger) || !(quantile(sizes, 0.5) > STEEPEST_MEDIAN)) return "";
  source.warnings.push(
    `The tilts in ${describeColumn(table, column)} have a median of ${quantile(sizes, 0.5)}, and were read as tenths of a degree. ` +
      `If they are degrees, use ${source.spell("tiltUnit", "degrees")}.`,
  );
  return "tenths";
}

/** The unit of a column's bare numbers: as the user says, else as the header does, else as the values show. */
function usualUnit(source: Source, table: Table, column: number, quantity: Quantity): string {
  const { powerUnit, tiltUnit } = source.options;
  const inHeader = unitInHeader(table.names[column], quantity);
  if (quantity === POWER) return powerUnit?.toLowerCase() ?? inHeader ?? unitOfPowers(source, table, column);
  if (quantity === REFERENCE_POWER) {
    // A base station's own parameter is in tenths of a dBm, which as dBm would be more than any cell sends.
    const values = valuesIn(table, column).map((value) => splitUnit(value)[0]);
    const isTenths =
      (inHeader ?? "dbm") === "dbm" && shareOf(values, (value) => value > quantity.range[1]) > 0.5;
    return isTenths || TENTHS.test(table.names[column]) ? "tenths" : (inHeader ?? "");
  }
  return quantity === TILT ? (tiltUnit ?? inHeader ?? unitOfTilts(source, table, column)) : (inHeader ?? "");
}

/** Reads a column in the quantity's unit. A cell gives undefined if it is missing, and NaN if it is absurd. */
export function quantityReader(
  source: Source,
  table: Table,
  column: number,
  quantity: Quantity,
): (cells: readonly string[]) => number | undefined {
  const { units, range, zeroIsMissing } = quantity;
  const usual = usualUnit(source, table, column, quantity);
  return (cells) => {
    const text = labelOf(cells[column]);
    const [number, unit] = splitUnit(text);
    if (text === "" || (number === 0 && zeroIsMissing)) return undefined;
    const value = Object.hasOwn(units, unit) ? units[unit || usual](number) : Number.NaN;
    return value >= range[0] && value <= range[1] ? value : Number.NaN;
  };
}
