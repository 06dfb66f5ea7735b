import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import type { Row, Value } from "@chromacell/store";
import type { Scale } from "../draw/scales.ts";
import { extent, plain, spread } from "../numbers.ts";
import type { Labels } from "./labels.ts";

export const CASE_NAME = "case_name";

/** A swept parameter. */
export interface Axis {
  readonly column: string;
  /** What a sentence calls it. */
  readonly name: string;
  readonly scale: Scale;
  /** Ascending where they are numbers, else as the campaign lists them. */
  readonly values: readonly Value[];
  /** True if "more" and "less" mean something. */
  readonly isOrdered: boolean;
  /** Parameters that change with this one, from case to case. */
  readonly followers: readonly Axis[];
  /** True if a line through the values means something. */
  readonly joined: boolean;
  /** What is written above a figure at the places of some rows. */
  readonly marks?: { readonly title: string; of(row: Row): string | undefined };
  position(row: Row): number;
  /** With its unit, such as "100 m". */
  value(row: Row): string;
}

/** The field's short names, for the titles of panels. */
const SYMBOLS: Readonly<Record<string, string>> = {
  antennas: "N",
  users_per_slot: "K",
  path_loss_exponent: "β",
  snr_db: "SNR",
  max_degree: "degree limit",
  carrier_ghz: "carrier",
  bandwidth_mhz: "bandwidth",
  transmit_power_dbm: "power",
  csi_error: "ε",
  noise_figure_db: "noise figure",
  offered_mbps: "load",
  target_utilization: "utilisation",
  file_mb: "file size",
};

const SHORT_MEANINGS: Readonly<Record<string, string>> = { seed: "Seed", [CASE_NAME]: "Case" };

/** NaN for a word. A degree limit and a count of sectors are stored as text, as they may be one. */
function numberOf(column: string, value: Value): number {
  return typeof value === "number" || (["max_degree", "sectors"].includes(column) && value !== null)
    ? Number(value)
    : Number.NaN;
}

/** True for values that grow by factors, and would crowd at the left of a linear axis. */
function isGeometric(numbers: readonly number[]): boolean {
  const [least, most] = extent(numbers);
  const median = (numbers[(numbers.length - 1) >> 1] + numbers[numbers.length >> 1]) / 2;
  return least > 0 && most / least >= 16 && median - least < 0.22 * (most - least);
}

export function axisOf(column: string, points: readonly Row[], labels: Labels): Axis {
  const words = column.replace(/_+/g, " ").trim();
  const { meaning = words, unit = "" } = POINT_COLUMNS.find(({ name }) => name === column) ?? {};
  const values = [...new Set(points.map((point) => point[column]))];
  const isNumeric = values.every((value) => !Number.isNaN(numberOf(column, value)));
  if (isNumeric) values.sort((a, b) => Number(a) - Number(b));
  const joined = isNumeric && values.length > 2 && column !== "seed";
  const numbers = values.map(Number);
  const isMetric = joined && numbers.every(Number.isFinite);
  const text = (value: Value): string =>
    typeof value === "number" ? plain(value) : value === null ? "unset" : labels.of(String(value));
  const places = new Map(values.map((value, i) => [value, i]));
  const shape = isMetric
    ? { domain: extent(numbers), ticks: numbers, log: !unit.startsWith("dB") && isGeometric(numbers) }
    : { categories: values.map(text) };
  return {
    column,
    name: labels.of(column, SYMBOLS[column] ?? words),
    values,
    isOrdered: isNumeric,
    followers: [],
    joined,
    scale: labels.scale(column, { name: SHORT_MEANINGS[column] ?? meaning, unit, ...shape }),
    position: (row) => (isMetric ? Number(row[column]) : (places.get(row[column]) ?? Number.NaN)),
    value: ({ [column]: value }) => `${text(value)} ${Number.isFinite(value) ? unit : ""}`.trim(),
  };
}

/**
 * At most `most` of the rows, which differ along `axes`. The last axes are held at one value first,
 * so that the rows that remain differ in as few ways as can be.
 */
export function representatives(rows: readonly Row[], axes: readonly Axis[], most: number): readonly Row[] {
  if (rows.length <= most || axes.length < 2) return spread(rows, most);
  const { column } = axes[axes.length - 1];
  const held = rows.filter((row) => row[column] === rows[0][column]);
  return representatives(held, axes.slice(0, -1), most);
}
