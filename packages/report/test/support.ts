import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";

/** A CSV's rows, with numbers as numbers and an empty cell as null. */
export function csvRows(file) {
  const cast = (text) =>
    text === "" ? null : /^-?(\d{1,15}(\.\d+)?(e[+-]\d+)?|Infinity)$/.test(text) ? Number(text) : text;
  return parse(readFileSync(file), { columns: true, cast });
}
