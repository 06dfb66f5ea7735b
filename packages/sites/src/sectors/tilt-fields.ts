import { plural } from "@chromacell/text";
import { columnsLike } from "../columns/column-names.ts";
import { describeColumn, valuesIn } from "../columns/find-column.ts";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { lineList, shortList } from "../wording.ts";
import { type Field, quantityReader, splitUnit, TILT } from "./quantities.ts";
import type { SectorColumns } from "./sector-columns.ts";
import { cellsOf, type Sector } from "./split-sectors.ts";

type Cells = readonly string[];

const LIKE_A_TILT = /tilt|倾角|俯仰|inclina|neigung|pochyleni|наклон/;

const added = (a?: number, b?: number): number | undefined =>
  a === undefined && b === undefined ? undefined : (a ?? 0) + (b ?? 0);

/** A part of the tilt that goes unread would point every beam too high. */
export function warnOfUnusedTilts(source: Source, table: Table, columns: SectorColumns): void {
  const { tiltColumn, electricalTiltColumn, mechanicalTiltColumn } = source.options;
  if ((tiltColumn ?? electricalTiltColumn ?? mechanicalTiltColumn) !== undefined) return;
  const unused = columnsLike(table.names, LIKE_A_TILT).filter(
    (column) =>
      !Object.values(columns).includes(column) &&
      valuesIn(table, column).some((value) => splitUnit(value)[0]),
  );
  if (unused.length > 0)
    source.warnings.push(
      `Not used, though named like a tilt: ${shortList(unused.map((column) => describeColumn(table, column)))}. ` +
        `To use one, give ${source.spell("tiltColumn")}, ${source.spell("electricalTiltColumn")} or ${source.spell("mechanicalTiltColumn")}.`,
    );
}

/**
 * A row's whole tilt, and the part of it that is mechanical. The whole is the total where the row has one, and
 * otherwise the sum of its parts. What a sheet does not show to be mechanical counts as electrical.
 */
export function tiltFields(
  source: Source,
  table: Table,
  columns: SectorColumns,
  sectors: readonly Sector[],
): { whole: Field; mechanical(cells: Cells): number } | undefined {
  const all = [columns.tilt, columns.electricalTilt, columns.mechanicalTilt];
  const used = all.filter((column) => column !== undefined);
  if (used.length === 0) return undefined;
  const [total, electrical, mechanical] = all.map((column) =>
    column === undefined ? () => undefined : quantityReader(source, table, column, TILT),
  );
  const ofParts = (cells: Cells): number | undefined => added(electrical(cells), mechanical(cells));
  const written = (cells: Cells): number | undefined => total(cells) ?? ofParts(cells);
  const firsts = sectors.map(({ rows }) => rows[0]);
  const differing = firsts.flatMap((row) => {
    const [whole, ...parts] = [total, electrical, mechanical].map((read) => read(cellsOf(row)) ?? Number.NaN);
    return Math.abs(whole - parts[0] - parts[1]) > 0.5 ? row.line : [];
  });
  if (differing.length > 0)
    source.warnings.push(
      `The total tilt is not the sum of its parts at ${plural(differing.length, "station")} ` +
        `(${lineList(table.unit, differing)}). The total is used; for the parts, give ` +
        `${source.spell("electricalTiltColumn")} or ${source.spell("mechanicalTiltColumn")}.`,
    );
  if (used.length === 1 && columns.mechanicalTilt !== undefined)
    source.warnings.push(
      `Only the mechanical tilt was found, so no antenna has an electrical one. If they do, name it with ${source.spell("electricalTiltColumn")}.`,
    );
  // No network points most of its antennas at the sky, so such a sheet counts downward as negative.
  const signs = firsts.map((row) => Math.sign(written(cellsOf(row)) ?? 0) || 0);
  const sign =
    signs.filter((each) => each < 0).length > 4 * signs.filter((each) => each > 0).length + 1 ? -1 : 1;
  if (sign < 0) source.warnings.push("Most tilts are negative, so a negative tilt was taken to point down.");
  const named = (own: readonly (number | undefined)[]): string =>
    own.flatMap((column) => (column === undefined ? [] : describeColumn(table, column))).join(" + ");
  return {
    whole: {
      quantity: TILT,
      columns: used,
      origin: [all.slice(0, 1), all.slice(1)].map(named).filter(Boolean).join(", or else "),
      read(cells) {
        const tilt = written(cells);
        return tilt && (Math.abs(tilt) <= TILT.range[1] ? sign * tilt : Number.NaN);
      },
    },
    mechanical: (cells) =>
      sign * (mechanical(cells) ?? (total(cells) ?? Number.NaN) - (electrical(cells) ?? Number.NaN)) || 0,
  };
}
