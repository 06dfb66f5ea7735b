import { describeColumn, valuesIn } from "../columns/find-column.ts";
import { isOfUplink } from "../columns/weight-column.ts";
import { tally } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import type { CellLoadFile, DemandOptions, LoadOptions, OptionStyle, Sites } from "../types.ts";
import { percent, quote } from "../wording.ts";
import { busiestPeriod } from "./busiest-period.ts";
import { byStation, type TrafficRow, trafficRows } from "./cell-traffic.ts";
import { openDemand } from "./read-demand.ts";

type Unit = NonNullable<LoadOptions["demandUnit"]>;

const MEGABITS = { TB: 8e6, GB: 8e3, MB: 8, kB: 8e-3, Gbit: 1e3, Mbit: 1, kbit: 1e-3 } as const;
const MBPS = { Mbps: 1, kbps: 1e-3 } as const;

/** What a header says for each unit, the first that matches. Names in one case, such as volume_gb, mean bytes. */
const HEADERS: readonly (readonly [Unit, RegExp])[] = [
  ["percent", /utili[sz]ation|\butil\b|prb.*usage|利用率|(load|prb).*%/i],
  ["Mbps", /\bm(bps|b(it)?s?\/s)\b/i],
  ["kbps", /\bk(bps|b(it)?s?\/s)\b/i],
  ["Gbit", /\b(Gb|[Gg][Bb]its?)\b/],
  ["Mbit", /\b(Mb|[Mm][Bb]its?)\b/],
  ["kbit", /\b(Kb|[Kk][Bb]its?)\b/],
  ["TB", /\bt(b|bytes?)\b/i],
  ["GB", /\bg(b|bytes?)\b/i],
  ["MB", /\bm(b|bytes?)\b/i],
  ["kB", /\bk(b|bytes?)\b/i],
];

function unitOf(table: Table, column: number): Unit | undefined {
  if (/%$/.test(valuesIn(table, column)[0] ?? "") && /load|prb/i.test(table.names[column])) return "percent";
  return HEADERS.find(([, pattern]) => pattern.test(table.names[column].replaceAll("_", " ")))?.[0];
}

/** A utilisation needs no unit or period, and holds whatever the model leaves out, so it is preferred to a volume. */
function utilizationColumn(table: Table): number | undefined {
  const columns = [...table.names.keys()].filter(
    (column) => !isOfUplink(table.names[column]) && unitOf(table, column) === "percent",
  );
  return (
    columns.find((column) => /prb/i.test(table.names[column])) ??
    columns.find((column) => !/cpu|cce|pdcch/i.test(table.names[column]))
  );
}

/** Whether a station has more rows here than in the site file, where each of its carriers may have one. */
function repeatsCells({ lines }: Sites, rows: readonly TrafficRow[]): boolean {
  const counts = tally(rows.flatMap(({ stations }) => stations));
  return counts.some(([station, count]) => count > lines[station].length);
}

/** Reads each station's load in the busy hour from a file of demand. */
export async function readCellLoads(
  file: string,
  sites: Sites,
  options: DemandOptions & LoadOptions = {},
  style: OptionStyle = "library",
): Promise<CellLoadFile> {
  const { demandUnit, demandHours, weightColumn } = options;
  const { source, table, owners, column: weights } = await openDemand(file, sites, options, style);
  if (!owners && (demandUnit ?? demandHours) !== undefined)
    throw source.error(
      `it lists points, and ${source.spell(demandUnit ? "demandUnit" : "demandHours")} is for a table of cells. Leave that out.`,
    );
  if (!owners || weights === undefined || demandUnit === "none") return { notes: [], warnings: [] };
  const column =
    ((weightColumn ?? demandUnit ?? demandHours) === undefined ? utilizationColumn(table) : undefined) ??
    weights;
  const name = describeColumn(table, column);
  const unit = demandUnit ?? unitOf(table, column);
  const unknown = (why: string, mend: string): CellLoadFile => ({
    notes: [],
    warnings: [`${name} ${why}, so it only shares out the load. To simulate your busy hour, give ${mend}.`],
  });
  if (!unit || unit === "none")
    return unknown("names no unit", `one, as in ${source.spell("demandUnit", "GB")}`);

  const { rows, stamp, isHour } = busiestPeriod(
    table,
    trafficRows(source, table, sites, owners, column),
    column,
  );
  const when = stamp === undefined ? "" : ` at ${quote(stamp)}, the table's busiest time`;
  const values = byStation(source, sites, rows, unit === "percent" ? "mean" : "sum");
  const read = (of: "mbps" | "utilization", scale: number, how: string): CellLoadFile => ({
    loads: { of, values: values.map((value) => value * scale) },
    notes: [`Each cell's load is ${name}${when}, as ${how}.`],
    warnings: source.warnings,
  });
  if (unit !== "percent" && demandHours === undefined && repeatsCells(sites, rows))
    return unknown(
      "has several rows for a cell, which may be of different times",
      `one row for each, or ${source.spell("demandHours", 1)} to add them up`,
    );
  if (unit === "Mbps" || unit === "kbps") return read("mbps", MBPS[unit], `the ${unit} that it carries`);
  if (unit === "percent") {
    const most = rows.reduce((largest, { value }) => Math.max(largest, value), 0);
    if (most > 100)
      throw source.error(
        `${name} reaches ${percent(most / 100)}, and a utilisation is at most 100%. Mend it, or name another ${source.spell("weightColumn")}.`,
      );
    // A spreadsheet stores a percentage as a share, and no network's busiest cell is under 1%.
    return read("utilization", most > 1 ? 0.01 : 1, "the share of its slots that it uses");
  }
  if (!isHour && demandHours === undefined)
    return unknown(
      "may not be the volume of one hour",
      `the hours at the busy hour's rate that a row stands for, such as ${source.spell("demandHours", 12)} for a day's total, or 0.25 for a quarter of an hour`,
    );
  const hours = demandHours ?? 1;
  return read(
    "mbps",
    MEGABITS[unit] / (3600 * hours),
    `${unit} in ${hours === 1 ? "one hour" : `${hours} hours`}`,
  );
}
