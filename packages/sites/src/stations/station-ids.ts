import { describeColumn } from "../columns/find-column.ts";
import type { LabelColumns } from "../columns/label-columns.ts";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { count, quote } from "../wording.ts";
import type { SiteRow } from "./site-row.ts";

/** An id for each station from its first row: the file's, else a name of its own, else the row's number. */
export function stationIds(
  source: Source,
  table: Table,
  columns: LabelColumns,
  firsts: readonly SiteRow[],
): string[] {
  const names = new Set(firsts.map(({ extra }) => extra.name));
  const byName = columns.id === undefined && names.size === firsts.length && !names.has("");
  const column = byName ? columns.name : columns.id;
  source.notes.push(
    `Ids are ${column === undefined ? "row numbers from 0" : `from ${describeColumn(table, column)}`}.`,
  );

  const wanted = firsts.map(({ extra, row }) => (byName ? extra.name : extra.id) || String(row));
  const reserved = new Set(wanted);
  const uses = new Map<string, number>();
  const renamed: string[] = [];
  const ids = wanted.map((id) => {
    let use = (uses.get(id) ?? 0) + 1;
    while (use > 1 && reserved.has(`${id}#${use}`)) use++;
    uses.set(id, use);
    if (use > 1) renamed.push(`${id}#${use}`);
    return use > 1 ? `${id}#${use}` : id;
  });
  if (renamed.length > 0)
    source.warnings.push(
      `Some stations share an id, so ${count(renamed.length, "id")} got a suffix, as in ${quote(renamed[0])}. ` +
        `If they are one site, raise ${source.spell("mergeRadius")}; if not, choose another ${source.spell("idColumn")}.`,
    );
  return ids;
}
