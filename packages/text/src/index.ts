export { csvLine } from "./csv-line.ts";
export { decodeUnicode } from "./decode-unicode.ts";
export { didYouMean } from "./did-you-mean.ts";
export { escapeHtml, printable } from "./escape.ts";
export { formatTable } from "./format-table.ts";
export { InputError, messageOf } from "./input-error.ts";
export { groupBy, listOf } from "./lists.ts";
export { count, duration, percent, plural, size } from "./quantities.ts";
