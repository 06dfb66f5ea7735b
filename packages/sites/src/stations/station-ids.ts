import { plural } from "@chromacell/text";
import { describeColumn } from "../columns/find-column.ts";
import type { LabelColumns } from "../columns/label-columns.ts";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { quote } from "../wording.ts";
import type { SiteRow } from "./site-row.ts";

/** The ids that a file gives, with made ones in the gaps. A repeat gets a suffix, and the file's own go first. */
export function distinctIds(
  given: readonly string[],
  made: readonly string[],
): { ids: string[]; renamed: string[] } {
  const ids = made.map((id, index) => given[index] || id);
  const reserved = new Set(ids);
  const uses = new Map<string, number>();
  const renamed: string[] = [];
  for (const isGiven of [true, false])
    for (const [index, id] of ids.entries()) {
      if (Boolean(given[index]) !== isGiven) continue;
      let use = (uses.get(id) ?? 0) + 1;
      while (use > 1 && reserved.has(`${id}#${use}`)) use++;
      uses.set(id, use);
      if (use === 1) continue;
      ids[index] = `${id}#${use}`;
      renamed.push(ids[index]);
    }
  return { ids, renamed };
}

/** An id for each site from its first row: the file's, else a name of its own, else the row's number. */
export function siteIds(
  source: Source,
  table: Table,
  columns: LabelColumns,
  firsts: readonly SiteRow[],
): string[] {
  const names = new Set(firsts.map(({ extra }) => extra.name));
  const byName = columns.id === undefined && names.size === firsts.length && !names.has("");
  const column = byName ? columns.name : columns.id;
  const given = firsts.map(({ extra }) => (byName ? extra.name : extra.id));
  const { ids, renamed } = distinctIds(
    given,
    firsts.map(({ row }) => String(row)),
  );
  const hasSectors = source.options.sectors === "file";
  const lacking = given.filter((id) => id === "").length;
  const origin =
    column === undefined
      ? "row numbers from 0"
      : `from ${describeColumn(table, column)}${lacking > 0 ? `, or row numbers from 0 for the ${lacking} with none` : ""}`;
  source.notes.push(`${hasSectors ? "Sites' ids" : "Ids"} are ${origin}.`);
  // One base station may well drive sectors on several masts.
  if (renamed.length > 0 && !hasSectors)
    source.warnings.push(
      `Some stations share an id, so ${plural(renamed.length, "id")} got a suffix, as in ${quote(renamed[0])}. ` +
        `If they are one site, raise ${source.spell("mergeRadius")}; if not, choose another ${source.spell("idColumn")}.`,
    );
  return ids;
}
