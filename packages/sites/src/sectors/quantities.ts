import { valuesIn } from "../columns/find-column.ts";
import { labelOf } from "../columns/label-columns.ts";
import { parseDecimal, plainCharacters } from "../coordinates/parse-number.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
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

const same: Conversion = (value) => value;
const feet: Conversion = (value) => 0.3048 * value;
const watts =
  (scale: number): Conversion =>
  (value) =>
    30 + 10 * Math.log10(scale * value);
const DEGREES = { "": same, "°": same, deg: same, 度: same };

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

/** A cell as a number and the unit written after it. */
export function splitUnit(cell: string): [value: number, unit: string] {
  const [, number = "", unit = ""] =
    /^([+-]?[\d.,]+(?:e[+-]?\d+)?)\s*(\D*)$/i.exec(plainCharacters(cell.replace("º", "°"))) ?? [];
  return [parseDecimal(number), unit.toLowerCase()];
}

function unitInHeader(name: string, { units }: Quantity): string | undefined {
  const words = `${name} ${/(?<=\p{Ll})(W|Watts?|Ft|[Dd]B[mWid]|Db[mwid])$/u.exec(name)?.[0] ?? ""}`;
  // A leading letter, as in "M tilt", is no unit.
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

/** Reads a column in the quantity's unit. A cell gives undefined if it is missing, and NaN if it is absurd. */
export function quantityReader(
  source: Source,
  table: Table,
  column: number,
  quantity: Quantity,
): (cells: readonly string[]) => number | undefined {
  const { units, range, zeroIsMissing } = quantity;
  const told = quantity === POWER ? source.options.powerUnit?.toLowerCase() : undefined;
  const usual =
    told ??
    unitInHeader(table.names[column], quantity) ??
    (quantity === POWER ? unitOfPowers(source, table, column) : "");
  return (cells) => {
    const text = labelOf(cells[column]);
    const [number, unit] = splitUnit(text);
    if (text === "" || (number === 0 && zeroIsMissing)) return undefined;
    const value = Object.hasOwn(units, unit) ? units[unit || usual](number) : Number.NaN;
    return value >= range[0] && value <= range[1] ? value : Number.NaN;
  };
}
