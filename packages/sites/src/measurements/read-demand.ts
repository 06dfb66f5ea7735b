import { plural } from "@chromacell/text";
import { checkOptions } from "../check-options.ts";
import { describeColumn } from "../columns/find-column.ts";
import { weightColumn } from "../columns/weight-column.ts";
import { flatten } from "../points.ts";
import { Source } from "../source.ts";
import { readTable } from "../table/read-table.ts";
import type { Table } from "../table/types.ts";
import type { DemandFile, DemandOptions, LoadOptions, OptionStyle, Sites } from "../types.ts";
import { namesTraffic, type Owners, ownersOf, spreadTraffic } from "./cell-traffic.ts";
import { type DemandPoint, hasPositions, readPoints, withinReach } from "./demand-points.ts";

function atPoints(
  source: Source,
  table: Table,
  all: readonly DemandPoint[],
  into: Sites | Float64Array,
  column: number | undefined,
): DemandFile["demand"] {
  const wanted = all.filter(({ extra }) => extra.weight > 0);
  if (wanted.length === 0) throw source.error("every weight is 0. Give some point a weight above that.");
  const kept = withinReach(source, table, wanted, into);
  const idle =
    wanted.length < all.length ? `, besides ${plural(all.length - wanted.length, "point")} of weight 0` : "";
  source.notes.push(
    column === undefined
      ? `${plural(kept.length, "user")}, one a row. For weighted demand points, name the ${source.spell("weightColumn")}.`
      : `${plural(kept.length, "demand point")}, weighted by ${describeColumn(table, column)}${idle}.`,
  );
  const points = flatten(kept);
  return column === undefined
    ? { points }
    : { points, weights: Float64Array.from(kept, ({ extra }) => extra.weight) };
}

/** A file of demand, with the cells that its rows are of, or else its points. */
export interface DemandTable {
  readonly source: Source;
  readonly table: Table;
  readonly column?: number;
  readonly owners?: Owners;
  readonly points: readonly DemandPoint[];
}

export async function openDemand(
  file: string,
  sites: Sites | undefined,
  options: DemandOptions & LoadOptions,
  style: OptionStyle,
): Promise<DemandTable> {
  const source = new Source(file, options, style);
  source.isOtherHeader = namesTraffic;
  checkOptions(source);
  const table = await readTable(source);
  const column = weightColumn(source, table);
  const byId = sites && !hasPositions(source, table) ? ownersOf(table, sites) : undefined;
  if (byId) return { source, table, column, owners: byId, points: [] };
  const points = await readPoints(source, table, sites, column);
  const owners = sites && options.weightColumn !== "none" ? ownersOf(table, sites, points) : undefined;
  return { source, table, column, owners, points };
}

/**
 * Reads users' positions, demand points with weights, or cells' traffic, into the plane of a site file or the window
 * of a generated layout. Rejects with an InputError whose message spells options in the given style.
 */
export async function readDemand(
  file: string,
  into: Sites | Float64Array,
  options: DemandOptions = {},
  style: OptionStyle = "library",
): Promise<DemandFile> {
  const sites = into instanceof Float64Array ? undefined : into;
  const { source, table, column, owners, points } = await openDemand(file, sites, options, style);
  const demand =
    sites && owners
      ? spreadTraffic(source, table, sites, owners, column)
      : atPoints(source, table, points, into, column);
  return { demand, notes: source.notes, warnings: source.warnings };
}
