import type { Deployment } from "@chromacell/geometry";
import { plural } from "@chromacell/text";
import { describeColumn, referTo } from "../columns/find-column.ts";
import { columnsWithMeaning } from "../columns/known-names.ts";
import { givenColumn, labelOf } from "../columns/label-columns.ts";
import type { Source } from "../source.ts";
import { quantile } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import type { Sites } from "../types.ts";
import { lineList, quote } from "../wording.ts";
import {
  BEAMWIDTH,
  type Field,
  GAIN,
  HEIGHT,
  POWER,
  type Quantity,
  quantityReader,
  REFERENCE_POWER,
  splitUnit,
  TILT,
} from "./quantities.ts";
import type { SectorColumns } from "./sector-columns.ts";
import { cellsOf, type Sector } from "./split-sectors.ts";
import { tiltFields, warnOfUnusedTilts } from "./tilt-fields.ts";

type Equipment = Pick<
  Deployment,
  "height" | "tilt" | "mechanicalTilt" | "powerDbm" | "peakGainDbi" | "beamwidth"
>;

const rounded = (value: number): number => Math.round(100 * value) / 100;
const figure = (value: number): string => String(Number(value.toFixed(1)));

/** Each station's value, from the first of its rows that has a sound one. The others are NaN, and are reported with the key that stands in. */
function valuesOf(
  source: Source,
  table: Table,
  sectors: readonly Sector[],
  field: Field,
  standIn: string,
): Float64Array | undefined {
  const { quantity, columns, origin } = field;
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

/** Splits each station's whole tilt, by the row that gave it. With no mechanical part anywhere, there is no such column. */
function splitTilt(
  whole: Float64Array,
  sectors: readonly Sector[],
  tilts: NonNullable<ReturnType<typeof tiltFields>>,
): Equipment {
  const mechanicalTilt = Float64Array.from(sectors, ({ rows }, station) => {
    const cells = rows.map(cellsOf).find((each) => Number.isFinite(tilts.whole.read(each)));
    return cells && !Number.isNaN(whole[station]) ? rounded(tilts.mechanical(cells)) : 0;
  });
  const tilt = whole.map((degrees, station) => rounded(degrees - mechanicalTilt[station]));
  return mechanicalTilt.some(Boolean) ? { tilt, mechanicalTilt } : { tilt };
}

function plainField(source: Source, table: Table, column: number, quantity: Quantity): Field {
  const read = quantityReader(source, table, column, quantity);
  return { quantity, columns: [column], origin: describeColumn(table, column), read };
}

/** What only predictions of RSRP need: each station's reference signal and antenna, as far as the file has them. */
export function readSignals(
  source: Source,
  table: Table,
  { referencePower }: SectorColumns,
  sectors: readonly Sector[],
): Pick<Sites, "referencePowerDbm" | "antennas"> {
  const field =
    referencePower === undefined ? undefined : plainField(source, table, referencePower, REFERENCE_POWER);
  const referencePowerDbm =
    field && valuesOf(source, table, sectors, field, "the cell's own power, or else their median,");
  if (referencePowerDbm)
    source.notes.push("That is not the power of the cell, and is used only to predict RSRP.");
  const antenna =
    source.options.antennaColumn === "none"
      ? undefined
      : (givenColumn(source, table, "antennaColumn") ?? columnsWithMeaning(table, "antenna").at(0));
  const modelOf = ({ rows }: Sector): string =>
    rows.map((row) => labelOf(cellsOf(row)[antenna ?? -1])).find(Boolean) ?? "";
  return { referencePowerDbm, antennas: antenna === undefined ? undefined : sectors.map(modelOf) };
}

/** Each station's height, tilt, power, gain and beamwidth, as far as the file has them. */
export function readEquipment(
  source: Source,
  table: Table,
  columns: SectorColumns,
  sectors: readonly Sector[],
): Equipment {
  const plain = (column: number | undefined, quantity: Quantity): Field | undefined =>
    column === undefined ? undefined : plainField(source, table, column, quantity);
  const tilts = tiltFields(source, table, columns, sectors);
  const fields = [
    ["height", plain(columns.height, HEIGHT), "height", "radio.stationHeight"],
    ["tilt", tilts?.whole, "tilt", "radio.sectorAntenna.tilt"],
    ["powerDbm", plain(columns.power, POWER), "power", "radio.transmitPowerDbm"],
    ["peakGainDbi", plain(columns.gain, GAIN), "gain", "radio.sectorAntenna.gainDbi"],
    ["beamwidth", plain(columns.beamwidth, BEAMWIDTH), "beamwidth", "radio.sectorAntenna.beamwidth"],
  ] as const;
  const equipment = fields.flatMap(([name, field, , key]): [string, Float64Array][] => {
    const values = field && valuesOf(source, table, sectors, field, source.spellKey(key));
    if (!values) return [];
    return name === "tilt" && tilts ? Object.entries(splitTilt(values, sectors, tilts)) : [[name, values]];
  });
  warnOfUnusedTilts(source, table, columns);
  if (columns.height !== undefined) warnOfUnderground(source, table, columns.height, sectors);
  const absent = fields.flatMap(([, field, noun, key]) => (field ? [] : `${noun} (${source.spellKey(key)})`));
  if (absent.length > 0)
    source.notes.push(`With no column, every station has the radio's ${absent.join(", ")}.`);
  return Object.fromEntries(equipment);
}
