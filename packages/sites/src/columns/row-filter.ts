import { didYouMean, plural } from "@chromacell/text";
import { plainCharacters } from "../coordinates/parse-number.ts";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { quote, shortList } from "../wording.ts";
import { describeColumn, findColumn, referTo } from "./find-column.ts";

/** Enough different values to list the commonest and find a misspelling. */
const MAX_VALUES = 1000;

/** Equal for values that differ only in case, spacing or a number's spelling, such as 2, 02 and 2.0. */
export function keyOf(value: string): string {
  const text = value.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
  return text.replace(/^0*(\d+)(?:[.,]0+)?$/, "$1");
}

/** The items of a field that lists several, such as the operators of a shared mast. */
export const itemsOf = (value: string): string[] => value.split(/\s*[,;|/+、，]\s*|\s+&\s+/);

/** One value of a filter. `has:` finds it in a list, `exactly:` minds its spelling, `min:` drops lower numbers, and `not:` drops its rows. */
interface Term {
  readonly text: string;
  readonly prefix?: string;
  readonly bare: string;
  readonly key: string;
  isMet: boolean;
}

function parseTerm(text: string): Term {
  const [, prefix, bare = text] = /^(has|exactly|not|min(?=:-?\d)):(.*)$/s.exec(text) ?? [];
  return { text, prefix, bare, key: keyOf(bare), isMet: false };
}

const numberIn = (text: string): number => Number.parseFloat(plainCharacters(text).replace(",", "."));

function fits({ prefix, bare, key }: Term, value: string): boolean {
  if (prefix === "min") return !(numberIn(value) < numberIn(bare));
  if (prefix === "exactly") return value.normalize() === bare.normalize();
  return keyOf(value) === key || (prefix === "has" && itemsOf(value).some((item) => keyOf(item) === key));
}

/** What one column must hold. */
class Condition {
  /** Per value: how many rows have it, and whether they are kept. */
  readonly seen = new Map<string, { times: number; readonly isKept: boolean }>();

  constructor(
    readonly column: number,
    readonly terms: readonly Term[],
  ) {}

  keeps(value: string): boolean {
    const verdict = this.seen.get(value) ?? { times: 0, isKept: this.judge(value) };
    if (verdict.times++ === 0 && this.seen.size < MAX_VALUES) this.seen.set(value, verdict);
    return verdict.isKept;
  }

  private judge(value: string): boolean {
    const met = this.terms.filter((term) => fits(term, value));
    for (const term of met) term.isMet = true;
    const isNot = ({ prefix }: Term): boolean => prefix === "not";
    return !met.some(isNot) && (met.length > 0 || this.terms.every(isNot));
  }
}

/** The option `where`, applied to a table's rows. */
export class RowFilter {
  private readonly conditions: readonly Condition[];
  private kept = 0;

  constructor(
    private readonly source: Source,
    private readonly table: Table,
  ) {
    this.conditions = Object.entries(source.options.where ?? {}).map(
      ([name, values]) =>
        new Condition(
          findColumn(source, table, name, source.spell("where")),
          [values].flat().map(String).map(parseTerm),
        ),
    );
  }

  keeps(cells: readonly string[]): boolean {
    const isKept = this.conditions.every((condition) => condition.keeps(cells[condition.column] ?? ""));
    if (isKept) this.kept++;
    return isKept;
  }

  /** After the last row: refuses a condition that no row met, and warns of a value that none had. */
  finish(): void {
    const { source } = this;
    for (const [index, condition] of this.conditions.entries()) {
      const { column, terms, seen } = condition;
      const values = [...seen].sort((a, b) => b[1].times - a[1].times).map(([value]) => value);
      const keepsNothing = terms.every(({ isMet, prefix }) => !isMet && prefix !== "not");
      for (const term of terms) {
        const shared = this.sharedRows(condition, term);
        if (term.isMet) {
          if (shared) source.warnings.push(shared);
          continue;
        }
        const near = /^\d+$/.test(term.bare) ? undefined : didYouMean(term.bare, values);
        const mend =
          shared ?? (near ? `Did you mean ${quote(near)}?` : `There are ${shortList(values.map(quote), 8)}.`);
        const rows = index === 0 ? "row" : "row that the conditions before it keep";
        const fault = `${quote(term.bare)} is in ${describeColumn(this.table, column)} of no ${rows}. ${mend}`;
        if (keepsNothing) throw source.error(`${source.spell("where")} keeps nothing: ${fault}`);
        source.warnings.push(fault);
      }
    }
    if (this.conditions.length > 0 && this.kept === 0)
      throw source.error(`${source.spell("where")} leaves out every row. Drop one of its values.`);
  }

  /** What to say of the rows that were left out although they list the wanted value among others. */
  private sharedRows({ column, seen }: Condition, term: Term): string | undefined {
    if (term.prefix !== undefined) return undefined;
    const wider = parseTerm(`has:${term.text}`);
    const lost = [...seen].filter(([value, { isKept }]) => !isKept && fits(wider, value));
    if (lost.length === 0) return undefined;
    const rows = lost.reduce((sum, [, { times }]) => sum + times, 0);
    return (
      `The filter leaves out ${plural(rows, "row")} where ${quote(term.text)} stands beside others, as in ${quote(lost[0][0])}. ` +
      `To keep them, use ${this.source.spell("where", { [referTo(this.table, column)]: wider.text })}.`
    );
  }
}
