import { describeColumn } from "../columns/find-column.ts";
import { labelOf } from "../columns/label-columns.ts";
import type { Point } from "../points.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import type { StationFinder } from "./station-finder.ts";

// Each pattern is matched against the `joinedWords` of a column's name, less any word that says whose id it is.
const CELL =
  /^((local|eutran|lte|nr)?(cell|sector|station|site|tx|transmitter|bs)(fdd|tdd)?)?(id|identity|name|no)?$|^(eci|ecgi|cgi|nci|ci|cid)$|^小区/;
const NODE = /^(node|[eg]nodeb|[eg]nb|site|bts|基站)(id|name|编号|号|标识)?$/;
const PCI = /^(cell)?(pci|psc|physicalcell(id|identity)|phycellid)$/;

/** Whether what is left of a column's name could head ids of cells, of their base stations, or PCIs. */
export const namesIds = (stem: string): boolean => CELL.test(stem) || NODE.test(stem) || PCI.test(stem);

/** How a table names a station: by an id, by its base station's id and its own in two columns, or by a PCI. */
export interface IdColumns {
  readonly columns: readonly number[];
  readonly isPci: boolean;
  readonly description: string;
  /** The share of the sample's names that some station has. */
  readonly share: number;
  /** Empty where the row names none. */
  nameIn(cells: readonly string[]): string;
  /** The station, or -1. `near` tells apart the cells that have one PCI. */
  find(cells: readonly string[], near?: Point): number;
}

export function idColumnsAt(
  table: Table,
  finder: StationFinder,
  columns: readonly number[],
  isPci: boolean,
): IdColumns {
  const nameIn = (cells: readonly string[]): string => {
    const parts = columns.map((column) => labelOf(cells[column]).replace(/^(\d+)[.,]0$/, "$1"));
    return parts.includes("") ? "" : parts.join("-");
  };
  const names = table.sample.map(({ cells }) => nameIn(cells)).filter(Boolean);
  // A site's id names several stations, so it counts for less than a cell's.
  const share = isPci
    ? shareOf(names, (pci) => finder.withPci(pci).length > 0)
    : (shareOf(names, (name) => finder.peek(name) >= 0) +
        shareOf(names, (name) => finder.all(name).length > 0)) /
      2;
  const described = columns.map((column) => describeColumn(table, column)).join(" with ");
  return {
    columns,
    isPci,
    description: isPci ? `${described}, as the nearest cell with that PCI` : described,
    share,
    nameIn,
    find: (cells, near) => (isPci ? finder.findByPci(nameIn(cells), near) : finder.find(nameIn(cells))),
  };
}

export const namesPcis = (stem: string): boolean => PCI.test(stem);

/** The way to name stations that fits the site file best, among columns that are given with what is left of their names. */
export function bestIdColumns(
  table: Table,
  finder: StationFinder,
  stems: ReadonlyMap<number, string>,
): IdColumns | undefined {
  const [cells, nodes, pcis] = [CELL, NODE, PCI].map((pattern) =>
    [...stems].flatMap(([column, stem]) => (pattern.test(stem) ? column : [])),
  );
  const pairs = nodes.flatMap((node) => cells.flatMap((cell) => (cell === node ? [] : [[node, cell]])));
  const ways = [
    ...[...pairs, ...[...cells, ...nodes].map((column) => [column])].map((own) =>
      idColumnsAt(table, finder, own, false),
    ),
    ...pcis.map((column) => idColumnsAt(table, finder, [column], true)),
  ];
  // Nearly any PCI matches some cell, so PCIs are used only where the ids mostly fail.
  const merit = ({ share, isPci }: IdColumns): number => (isPci ? share / 2 : share);
  return ways.sort((a, b) => merit(b) - merit(a))[0];
}
