import { didYouMean } from "@chromacell/text";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { quote, some } from "../wording.ts";
import { describeColumn, findColumn } from "./find-column.ts";

/** Enough different values to list the commonest and find a misspelling. */
const MAX_VALUES = 1000;

/** Equal for values that differ only in case, spacing or a number's spelling, such as 2, 02 and 2.0. */
function keyOf(value: string): string {
  const text = value.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
  return text.replace(/^0*(\d+)(?:[.,]0+)?$/, "$1");
}

interface Condition {
  readonly column: number;
  readonly wanted: ReadonlyMap<string, string>;
  readonly met: Set<string>;
  readonly seen: Map<string, number>;
}

/** The option `where`, applied to a table's rows. */
export class RowFilter {
  private readonly conditions: readonly Condition[];

  constructor(
    private readonly source: Source,
    private readonly table: Table,
  ) {
    this.conditions = Object.entries(source.options.where ?? {}).map(([name, values]) => ({
      column: findColumn(source, table, name, source.spell("where")),
      wanted: new Map([values].flat().map((value) => [keyOf(String(value)), String(value)])),
      met: new Set(),
      seen: new Map(),
    }));
  }

  keeps(cells: readonly string[]): boolean {
    return this.conditions.every(({ column, wanted, met, seen }) => {
      const value = cells[column] ?? "";
      if (seen.size < MAX_VALUES || seen.has(value)) seen.set(value, (seen.get(value) ?? 0) + 1);
      const key = keyOf(value);
      return wanted.has(key) && met.add(key);
    });
  }

  /** After the last row: refuses a condition that no row met, and warns of a value that none had. */
  finish(): void {
    for (const [index, { column, wanted, met, seen }] of this.conditions.entries()) {
      const values = [...seen].sort((a, b) => b[1] - a[1]).map(([value]) => value);
      for (const [key, value] of wanted) {
        if (met.has(key)) continue;
        const near = /^\d+$/.test(value) ? undefined : didYouMean(value, values);
        const mend = near ? `Did you mean ${quote(near)}?` : `There are ${some(values.map(quote), 8)}.`;
        const rows = index === 0 ? "row" : "row that the conditions before it keep";
        const fault = `${quote(value)} is in ${describeColumn(this.table, column)} of no ${rows}. ${mend}`;
        if (met.size === 0) throw this.source.error(`${this.source.spell("where")} keeps nothing: ${fault}`);
        this.source.warnings.push(fault);
      }
    }
  }
}
