import { type DecimalMark, markShown, parseNumber, plainCharacters } from "../coordinates/parse-number.ts";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { quote } from "../wording.ts";

/** The one decimal mark of the table's coordinates, which have too many decimals to be thousands. */
function markOfCoordinates(table: Table): DecimalMark | undefined {
  const cells = table.sample.slice(0, 200).flatMap((row) => row.cells);
  const marks = new Set(cells.flatMap((cell) => /^[+-]?\d+([.,])\d{4,}$/.exec(cell)?.[1] ?? []));
  if (marks.size !== 1) return undefined;
  return marks.has(".") ? "point" : "comma";
}

/**
 * Makes a parser for a column's numbers. Whether 1,234 is a fraction is settled by the sample `values`, or by
 * the coordinates.
 */
export function numberReader(
  source: Source,
  table: Table,
  values: readonly string[],
): (text: string) => number {
  const shown = new Set(values.flatMap((value) => markShown(plainCharacters(value)) ?? []));
  const settled = source.options.decimalMark ?? (shown.size === 1 ? [...shown][0] : undefined);
  const ofCoordinates = shown.size === 0 ? markOfCoordinates(table) : undefined;
  const mark = (text: string): DecimalMark => {
    if (settled) return settled;
    // Semicolons come from the countries where a point groups thousands.
    if (shown.size === 0 && text.includes(".") && table.delimiter !== ";") return "point";
    if (ofCoordinates) return ofCoordinates;
    throw source.error(
      `the number ${quote(text)} could be a fraction or a thousand. Say which mark is the decimal one, ` +
        `with ${source.spell("decimalMark", "point")} or ${source.spell("decimalMark", "comma")}.`,
    );
  };
  return (text) => parseNumber(text, mark);
}
