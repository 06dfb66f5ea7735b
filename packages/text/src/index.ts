// It reads UTF-8, or UTF-16 by its byte-order mark, and gives U+FFFD for bytes that are neither.
export { legacyHookDecode as decodeText } from "@exodus/bytes/encoding-lite.js";
export { csvLine, csvLines } from "./csv-line.ts";
export { didYouMean } from "./did-you-mean.ts";
export { escapeHtml, printable } from "./escape.ts";
export { formatTable } from "./format-table.ts";
export { InputError, messageOf } from "./input-error.ts";
export { groupBy, listOf } from "./lists.ts";
export { count, duration, percent, plural, size } from "./quantities.ts";
