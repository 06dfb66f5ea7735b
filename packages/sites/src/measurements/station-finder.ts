import { plural } from "@chromacell/text";
import { keyOf } from "../columns/row-filter.ts";
import type { Source } from "../source.ts";
import type { Sites } from "../types.ts";
import { quote, shortList } from "../wording.ts";

/** Equal for ids that differ in case, in a number's spelling, in their separators, or by a spreadsheet's apostrophe. */
const looseKey = (id: string): string => keyOf(id.replace(/^'/, "")).replace(/[\s_:/-]+/g, "-");

/** Each name's station. A name that several stations have, such as their site's, stands for none: -1. */
function indexOf(stations: number, namesOf: (station: number) => readonly string[]): Map<string, number> {
  const index = new Map<string, number>();
  for (let station = 0; station < stations; station++)
    for (const name of namesOf(station))
      index.set(name, (index.get(name) ?? station) === station ? station : -1);
  return index;
}

/** Finds the stations that another table names, and keeps count of the names that it cannot match. */
export class StationFinder {
  private readonly exact: Map<string, number>;
  private readonly loose: readonly Map<string, number>[];
  private readonly unknown = new Map<string, number>();

  constructor(private readonly sites: Sites) {
    const { ids, aliases } = sites;
    this.exact = indexOf(ids.length, (station) => [ids[station]]);
    this.loose = [(station: number) => [ids[station]], aliases].map((namesOf) =>
      indexOf(ids.length, (station) => namesOf(station).map(looseKey)),
    );
  }

  /** The station of that id or name, or -1. */
  peek(name: string): number {
    const station = this.exact.get(name);
    if (station !== undefined) return station;
    const key = looseKey(name);
    return this.loose[0].get(key) ?? this.loose[1].get(key) ?? -1;
  }

  /** As `peek`, and remembers a miss. */
  find(name: string): number {
    const station = this.peek(name);
    if (station < 0) this.unknown.set(name, (this.unknown.get(name) ?? 0) + 1);
    return station;
  }

  /** The names that matched nothing, the commonest first. */
  describeUnknown(): string | undefined {
    const names = [...this.unknown].sort((a, b) => b[1] - a[1]).map(([name]) => quote(name));
    return names.length > 0
      ? `${plural(names.length, "id")} that no station has: ${shortList(names)}`
      : undefined;
  }

  /** The error for a table that shares nothing with the site file. */
  noMatch(source: Source, what: string): Error {
    const hint = this.sites.sectors
      ? ""
      : " If the table is of cells, read the sectors of the site file too.";
    return source.error(
      `${what}. It has ${this.describeUnknown() ?? "no other ids"}. The stations' ids are like ` +
        `${this.sites.ids.slice(0, 3).map(quote).join(", ")}.${hint}`,
    );
  }
}
