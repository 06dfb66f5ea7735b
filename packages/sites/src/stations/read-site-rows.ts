import { type LabelColumns, labelColumns, labelOf } from "../columns/label-columns.ts";
import { expectationOf, placesOf } from "../plane/file-crs.ts";
import { inBox } from "../plane/globe.ts";
import type { Crs } from "../plane/load-crs.ts";
import { type Positions, readPositions } from "../read-positions.ts";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { checkExtent, GLOBE, PLANE, type Space, warnOfStrays } from "./check-spread.ts";
import type { Labels, SiteRow } from "./site-row.ts";
import { warnOfUnits, warnOfZones } from "./warn-of-content.ts";
import { warnOfLayers, whereNamed } from "./warn-of-layers.ts";

export interface SiteRows extends Positions<Labels> {
  readonly kept: SiteRow[];
  readonly columns: LabelColumns;
  /** Whether the rows' places are longitude and latitude. */
  readonly onEarth: boolean;
}

function insideBbox(source: Source, space: Space, rows: SiteRow[], planar: boolean): SiteRow[] {
  const { bbox } = source.options;
  if (!bbox) return rows;
  const inDegrees = space === GLOBE && (!planar || bbox.every((value) => Math.abs(value) <= 180));
  const inside = rows.filter((row) => inBox(bbox, inDegrees ? row.place : row));
  if (!inDegrees && bbox[0] > bbox[2])
    throw source.error(`${source.spell("bbox")} must have its west below its east.`);
  if (inside.length > 0) return inside;
  const places = rows.map(({ place }) => place);
  throw source.error(
    `${source.spell("bbox", bbox)} holds no row. Its order is west, south, east, north, ` +
      `and the rows lie within ${space.box(places, space.median(places)).join(",")}.`,
  );
}

/** The rows of a site file that pass its filters, checked to be one network's in one plane. */
export function readSiteRows(source: Source, table: Table, crs: Crs | undefined): SiteRows {
  const columns = labelColumns(source, table);
  // A window is in the plane of the file's own x and y, where it has them.
  const expected =
    !crs && source.options.window ? ({ kind: "planar", projected: false } as const) : expectationOf(crs);
  const positions = readPositions(source, table, expected, (cells): Labels => {
    const text = (column?: number): string => cells[column ?? -1]?.normalize() ?? "";
    return {
      id: labelOf(cells[columns.id ?? -1]),
      name: labelOf(cells[columns.name ?? -1]),
      cell: labelOf(cells[columns.cell ?? -1]),
      cellName: labelOf(cells[columns.cellName ?? -1]),
      otherIds: columns.otherIds.map((column) => labelOf(cells[column])),
      pci: labelOf(cells[columns.pci ?? -1]),
      hub: labelOf(cells[columns.hub ?? -1]),
      operator: columns.operator.map(text).join("\n"),
      carrier: labelOf(cells[columns.carrier ?? -1]),
      setting: text(columns.setting),
      status: text(columns.status),
      zone: text(columns.zone),
      cells: source.options.sectors === "file" ? cells : undefined,
    };
  });
  const { coordinates } = positions;
  const places = placesOf(source, table, coordinates, positions.kept, crs);
  const space = places ? GLOBE : PLANE;
  const located = positions.kept.map((row, index) => Object.assign(row, { place: places?.[index] ?? row }));
  const kept = insideBbox(source, space, located, coordinates.kind === "planar");
  const operators = kept.map(({ extra }) => extra.operator);
  checkExtent(source, space, kept, table.unit, (operator) =>
    columns.operator.length > 0
      ? whereNamed(source, table, columns.operator, operators, operator)
      : undefined,
  );
  warnOfStrays(source, space, kept, table.unit);
  warnOfLayers(source, table, columns, kept);
  if (coordinates.kind === "planar") warnOfZones(source, table, columns, kept);
  warnOfUnits(source, coordinates.kind, kept);
  const filtered = positions.filtered + located.length - kept.length;
  return { ...positions, kept, filtered, columns, onEarth: places !== undefined };
}
