import { groupBy, plural } from "@chromacell/text";
import { keyOf } from "../columns/row-filter.ts";
import type { Point } from "../points.ts";
import type { Source } from "../source.ts";
import type { Sites } from "../types.ts";
import { quote, shortList } from "../wording.ts";

/** Equal for ids that differ in case, in a number's spelling, in their separators, or by a spreadsheet's apostrophe. */
const looseKey = (id: string): string => keyOf(id.replace(/^'/, "")).replace(/[\s_:/-]+/g, "-");

/** An LTE cell's identity, the ECI, is 256 times its base station's id plus its own (TS 36.413, 9.2.1.37). */
const CELLS_PER_NODE = 256;

/** The other ways to write an LTE cell's identity: as an ECI, or as node and cell, less any network's code before them. */
function otherSpellings(key: string): string[] {
  const [, node, cell] = /^(?:\d{3}-?\d{2,3}-)?(?:(\d+)-)??(\d+)$/.exec(key) ?? [];
  if (cell === undefined) return [];
  if (node !== undefined && Number(cell) >= CELLS_PER_NODE) return [];
  const eci = Number(node ?? 0) * CELLS_PER_NODE + Number(cell);
  if (eci < CELLS_PER_NODE) return [];
  return [`${Math.floor(eci / CELLS_PER_NODE)}-${eci % CELLS_PER_NODE}`, String(eci)];
}

/** The stations that have each name. */
function indexOf(stations: number, namesOf: (station: number) => readonly string[]): Map<string, number[]> {
  const named = Array.from({ length: stations }, (_, station) =>
    [...new Set(namesOf(station).map(looseKey))].map((name) => ({ name, station })),
  );
  const groups = groupBy(named.flat(), ({ name }) => name);
  return new Map([...groups].map(([name, own]) => [name, own.map(({ station }) => station)]));
}

/** Finds the stations that another table names, and keeps count of the names that it cannot match. */
export class StationFinder {
  private readonly exact: Map<string, number>;
  private readonly loose: readonly Map<string, number[]>[];
  private readonly byPci: Map<string, number[]>;
  private readonly unknown = new Map<string, number>();

  constructor(private readonly sites: Sites) {
    const { ids, aliases, pcis } = sites;
    this.exact = new Map(ids.map((id, station) => [id, station]));
    this.loose = [(station: number) => [ids[station]], aliases].map((namesOf) =>
      indexOf(ids.length, namesOf),
    );
    this.byPci = indexOf(ids.length, pcis);
  }

  /** The stations of that id or name: one for a cell's, and all of its sectors for a site's. */
  all(name: string): readonly number[] {
    const station = this.exact.get(name);
    if (station !== undefined) return [station];
    const withKey = (key: string): number[] | undefined => this.loose[0].get(key) ?? this.loose[1].get(key);
    const key = looseKey(name);
    return withKey(key) ?? otherSpellings(key).map(withKey).find(Boolean) ?? [];
  }

  /** The one station of that id or name, or -1. */
  peek(name: string): number {
    const stations = this.all(name);
    return stations.length === 1 ? stations[0] : -1;
  }

  withPci(pci: string): readonly number[] {
    return this.byPci.get(looseKey(pci)) ?? [];
  }

  placeOf(station: number): Point {
    const { stations } = this.sites.topology;
    return { x: stations[2 * station], y: stations[2 * station + 1] };
  }

  /** As `peek`, and remembers a miss. */
  find(name: string): number {
    const station = this.peek(name);
    return station < 0 ? this.miss(name) : station;
  }

  /** A network uses each PCI many times, so one means the nearest cell that has it. With no place, it must be unique. */
  findByPci(pci: string, near?: Point): number {
    const stations = this.withPci(pci);
    if (stations.length === 1) return stations[0];
    if (stations.length === 0 || !near) return this.miss(`PCI ${pci}`);
    const away = (station: number): number => {
      const { x, y } = this.placeOf(station);
      return Math.hypot(x - near.x, y - near.y);
    };
    return stations.reduce((nearest, station) => (away(station) < away(nearest) ? station : nearest));
  }

  /** Remembers a name that stands for no station. */
  miss(name: string): -1 {
    this.unknown.set(name, (this.unknown.get(name) ?? 0) + 1);
    return -1;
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
