import { plural } from "@chromacell/text";
import { describeColumn } from "../columns/find-column.ts";
import type { LabelColumns } from "../columns/label-columns.ts";
import type { Source } from "../source.ts";
import { distinctIds } from "../stations/station-ids.ts";
import type { Table } from "../table/types.ts";
import { quote, shortList } from "../wording.ts";
import type { Sector } from "./split-sectors.ts";

/** Whether nearly all the labels that are given differ, as ids do and as the letters of sectors do not. */
function identifies(labels: readonly string[]): boolean {
  const given = labels.filter(Boolean);
  return given.length > labels.length / 2 && new Set(given).size > 0.9 * given.length;
}

/** Cells of one azimuth may be two carriers, or a slip in the sheet. Either way the plan knows only the first. */
function warnOfSharedAzimuths(source: Source, sectors: readonly Sector[], ids: readonly string[]): void {
  const twins = sectors.flatMap(({ rows }, station) => {
    const cells = new Set(rows.map(({ extra }) => extra.cell).filter(Boolean));
    const isOneLayer = new Set(rows.map(({ extra }) => `${extra.carrier}\n${extra.operator}`)).size === 1;
    return cells.size > 1 && isOneLayer ? quote(ids[station]) : [];
  });
  if (twins.length > 0)
    source.warnings.push(
      `Several cells share a site and an azimuth at ${plural(twins.length, "station")}: ${shortList(twins)}. ` +
        "Each is planned as one station, under the id of its first cell.",
    );
}

/** An id for each station: its cell's own, else its site's joined to its sector's label or its azimuth. */
export function sectorIds(
  source: Source,
  table: Table,
  columns: LabelColumns,
  sectors: readonly Sector[],
  siteIds: readonly string[],
): string[] {
  const labels = (name: "cell" | "cellName" | "id"): string[] =>
    sectors.map(({ rows }) => rows.find(({ extra }) => extra[name] !== "")?.extra[name] ?? "");
  const cells = labels("cell");
  const isToldId = source.options.idColumn !== undefined && source.options.cellColumn === undefined;
  const order = isToldId ? (["id", "cell", "cellName"] as const) : (["cell", "cellName", "id"] as const);
  const own = order.find((name) => identifies(labels(name)));
  const given = own ? labels(own) : [];
  const made = sectors.map(({ site, azimuth }, station) => {
    const siteId = sectors[station].rows[0].extra.id || siteIds[site];
    if (cells[station] && !own) return `${siteId}-${cells[station]}`;
    return `${siteIds[site]}@${Number.isNaN(azimuth) ? "omni" : azimuth}`;
  });
  const column = own && columns[own];
  const part = columns.cell === undefined ? "the azimuth" : describeColumn(table, columns.cell);
  source.notes.push(
    column === undefined
      ? `Stations' ids join the site's id and ${part}, as in ${quote(made[0])}.`
      : `Stations' ids are from ${describeColumn(table, column)}.`,
  );
  const { ids, renamed } = distinctIds(given, made);
  if (renamed.length > 0)
    source.warnings.push(
      `Some stations share an id, so ${plural(renamed.length, "id")} got a suffix, as in ${quote(renamed[0])}. ` +
        `If the cells' ids are in another column, name it with ${source.spell("cellColumn")}.`,
    );
  warnOfSharedAzimuths(source, sectors, ids);
  return ids;
}
