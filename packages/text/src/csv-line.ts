import { type Options, stringify } from "csv-stringify/sync";

type Cell = string | number | bigint | boolean | null | undefined;

const SIGNED_NUMBER = /^[+-]\d+(\.\d+)?$/;

const OPTIONS: Options = {
  // A spreadsheet runs text that starts like a formula, and an apostrophe keeps it text. A signed number is harmless.
  escape_formulas: true,
  cast: {
    string: (value) => (SIGNED_NUMBER.test(value) ? { value, escape_formulas: false } : value),
    boolean: String,
  },
  // In some countries a spreadsheet splits cells at these too.
  quoted_match: /[;\t\r]/,
};

/** CSV records with their line ends, quoted as in RFC 4180 and safe to open in a spreadsheet. */
export const csvLines = (rows: readonly (readonly Cell[])[]): string => stringify([...rows], OPTIONS);

export const csvLine = (cells: readonly Cell[]): string => csvLines([cells]);
