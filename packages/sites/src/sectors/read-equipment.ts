import type { Deployment } from "@chromacell/geometry";
import { plural } from "@chromacell/text";
import { describeColumn, referTo } from "../columns/find-column.ts";
import { columnsWithMeaning } from "../columns/known-names.ts";
import type { Source } from "../source.ts";
import { quantile } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { lineList, quote } from "../wording.ts";
import {
  BEAMWIDTH,
  GAIN,
  HEIGHT,
  POWER,
  type Quantity,
  quantityReader,
  splitUnit,
  TILT,
} from "./quantities.ts";
import type { SectorColumns } from "./sector-columns.ts";
import { cellsOf, type Sector } from "./split-sectors.ts";

type Equipment = Pick<Deployment, "height" | "tilt" | "powerDbm" | "peakGainDbi" | "beamwidth">;

/** One quantity as a row gives it: undefined where it is missing, and NaN where it is absurd. */
interface Field {
  readonly quantity: Quantity;
  readonly columns: readonly number[];
  readonly origin: string;
  /** The campaign key whose value stands in. */
  readonly standIn: string;
  read(cells: readonly string[]): number | undefined;
}

const rounded = (value: number): number => Math.round(100 * value) / 100;
const figure = (value: number): string => String(Number(value.toFixed(1)));

/** Each station's value, from the first of its rows that has a sound one. The others are NaN, and are reported. */
function valuesOf(
  source: Source,
  table: Table,
  sectors: readonly Sector[],
  field: Field,
): Float64Array | undefined {
  const { quantity, columns, origin, standIn } = field;
  const missing: number[] = [];
  const absurd: { line: number; text: string }[] = [];
  const values = Float64Array.from(sectors, ({ rows, azimuth }) => {
    // An omnidirectional antenna has no beam to tilt or narrow.
    if (Number.isNaN(azimuth) && (quantity === TILT || quantity === BEAMWIDTH)) return Number.NaN;
    const read = rows.map((row) => field.read(cellsOf(row)));
    const sound = read.find(Number.isFinite);
    if (sound !== undefined) return rounded(sound);
    const bad = rows[read.findIndex(Number.isNaN)];
    if (bad)
      absurd.push({
        line: bad.line,
        text: columns
          .map((i) => cellsOf(bad)[i])
          .filter(Boolean)
          .join(", "),
      });
    else missing.push(rows[0].line);
    return Number.NaN;
  });
  const known = values.filter((value) => !Number.isNaN(value));
  const [least, middle, most] =
    known.length > 0 ? [0, 0.5, 1].map((share) => figure(quantile(known, share))) : [];
  if (known.length > 0)
    source.notes.push(
      `The ${quantity.noun} is from ${origin}: ${least === most ? least : `${least} to ${most}`}${quantity.unit}` +
        `${least === most ? "" : `, with a median of ${middle}`}.`,
    );
  const faults = [
    missing.length > 0 &&
      `${quantity.zeroIsMissing ? "missing or 0" : "missing"} at ${plural(missing.length, "station")} (${lineList(table.unit, missing)})`,
    absurd.length > 0 &&
      `not a value from ${quantity.range.join(" to ")}${quantity.unit} at ${plural(absurd.length, "station")}, such as ` +
        `${quote(absurd[0].text)} (${lineList(
          table.unit,
          absurd.map(({ line }) => line),
        )})`,
  ].filter(Boolean);
  if (faults.length > 0)
    source.warnings.push(
      `The ${quantity.noun} is ${faults.join(", and ")}. The value of ${standIn} stands in.`,
    );
  return known.length > 0 ? values : undefined;
}

/** Registers give the cells of tunnels and underground stations a negative height. */
function warnOfUnderground(source: Source, table: Table, column: number, sectors: readonly Sector[]): void {
  const depths = sectors
    .flatMap(({ rows }) => rows.map((row) => cellsOf(row)[column] ?? ""))
    .filter((text) => splitUnit(text)[0] < 0);
  if (depths.length === 0) return;
  source.warnings.push(
    `Below the ground, and planned as if they stood outdoors: ${plural(depths.length, "row")}. ` +
      `Leave them out with ${source.spell("where", { [referTo(table, column)]: "min:0" })}.`,
  );
}

/** The total tilt where a row has one, and otherwise the sum of its parts. */
function tiltField(
  source: Source,
  table: Table,
  columns: SectorColumns,
  sectors: readonly Sector[],
): Omit<Field, "standIn"> | undefined {
  const partColumns = [columns.electricalTilt, columns.mechanicalTilt].filter(
    (column) => column !== undefined,
  );
  const totalColumns = columns.tilt === undefined ? [] : [columns.tilt];
  if (partColumns.length + totalColumns.length === 0) return undefined;
  const [total, ofParts] = [totalColumns, partColumns].map((own) => {
    const readers = own.map((column) => quantityReader(source, table, column, TILT));
    return (cells: readonly string[]): number | undefined => {
      const parts = readers.map((read) => read(cells)).filter((part) => part !== undefined);
      return parts.length > 0 ? parts.reduce((sum, part) => sum + part) : undefined;
    };
  });
  const written = (cells: readonly string[]): number | undefined => total(cells) ?? ofParts(cells);
  const firsts = sectors.map(({ rows }) => rows[0]);
  const differing = firsts.filter(
    (row) => Math.abs((total(cellsOf(row)) ?? Number.NaN) - (ofParts(cellsOf(row)) ?? Number.NaN)) > 0.5,
  );
  if (differing.length > 0)
    source.warnings.push(
      `The total tilt is not the sum of its parts at ${plural(differing.length, "station")} ` +
        `(${lineList(
          table.unit,
          differing.map(({ line }) => line),
        )}). The total is used; for the parts, give ` +
        `${source.spell("electricalTiltColumn")} or ${source.spell("mechanicalTiltColumn")}.`,
    );
  // No network points most of its antennas at the sky, so such a sheet counts downward as negative.
  const signs = firsts.map((row) => Math.sign(written(cellsOf(row)) ?? 0) || 0);
  const sign =
    signs.filter((each) => each < 0).length > 4 * signs.filter((each) => each > 0).length + 1 ? -1 : 1;
  if (sign < 0) source.warnings.push("Most tilts are negative, so a negative tilt was taken to point down.");
  const named = (own: readonly number[]): string =>
    own.map((column) => describeColumn(table, column)).join(" + ");
  return {
    quantity: TILT,
    columns: [...totalColumns, ...partColumns],
    origin: [totalColumns, partColumns].map(named).filter(Boolean).join(", or else "),
    read(cells) {
      const tilt = written(cells);
      return tilt && (Math.abs(tilt) <= TILT.range[1] ? sign * tilt : Number.NaN);
    },
  };
}

/** Each station's height, tilt, power, gain and beamwidth, as far as the file has them. */
export function readEquipment(
  source: Source,
  table: Table,
  columns: SectorColumns,
  sectors: readonly Sector[],
): Equipment {
  const plain = (column: number | undefined, quantity: Quantity): Omit<Field, "standIn"> | undefined =>
    column === undefined
      ? undefined
      : {
          quantity,
          columns: [column],
          origin: describeColumn(table, column),
          read: quantityReader(source, table, column, quantity),
        };
  const fields = [
    ["height", plain(columns.height, HEIGHT), "height", "radio.stationHeight"],
    ["tilt", tiltField(source, table, columns, sectors), "tilt", "radio.sectorAntenna.tilt"],
    ["powerDbm", plain(columns.power, POWER), "power", "radio.transmitPowerDbm"],
    ["peakGainDbi", plain(columns.gain, GAIN), "gain", "radio.sectorAntenna.gainDbi"],
    ["beamwidth", plain(columns.beamwidth, BEAMWIDTH), "beamwidth", "radio.sectorAntenna.beamwidth"],
  ] as const;
  const equipment = fields.flatMap(([name, field, , key]) => {
    const values = field && valuesOf(source, table, sectors, { ...field, standIn: source.spellKey(key) });
    return values ? [[name, values]] : [];
  });
  if (columns.height !== undefined) warnOfUnderground(source, table, columns.height, sectors);
  const absent = fields.flatMap(([, field, noun, key]) => (field ? [] : `${noun} (${source.spellKey(key)})`));
  if (absent.length > 0)
    source.notes.push(`With no column, every station has the radio's ${absent.join(", ")}.`);
  const [reference] = columnsWithMeaning(table, "referencePower");
  if (reference !== undefined && columns.power === undefined)
    source.notes.push(
      `${describeColumn(table, reference)} is not used: it is the power of one subcarrier, not of the cell.`,
    );
  return Object.fromEntries(equipment);
}
