import type { RowBatch, Value } from "@chromacell/store";
import { csvLine, formatTable } from "@chromacell/text";

type Format = (batches: AsyncIterable<RowBatch>) => AsyncGenerator<string>;

function jsonOf(value: Value): string {
  // JSON has no infinity, but every usual reader takes a number this large for one.
  if (value === Infinity || value === -Infinity) return value > 0 ? "1e999" : "-1e999";
  if (typeof value === "bigint") return String(value);
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(jsonOf)}]`;
  return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${jsonOf(item)}`)}}`;
}

function tableCell(value: Value): string {
  if (value === null) return "–";
  if (Array.isArray(value)) return `[${value.map(tableCell).join(", ")}]`;
  if (typeof value === "object") return jsonOf(value);
  if (typeof value !== "number" || Number.isInteger(value)) return String(value);
  // Large values, such as projected coordinates, keep all their whole digits.
  return String(Number(Math.abs(value) >= 1e5 ? value.toFixed(1) : value.toPrecision(6)));
}

/** Text of several lines, such as a campaign's source or a query plan, takes several lines of the table. */
function tableLines(row: readonly Value[]): string[][] {
  const cells = row.map((value) => tableCell(value).trimEnd().split(/\r?\n/));
  const length = Math.max(...cells.map((lines) => lines.length));
  return Array.from({ length }, (_, line) => cells.map((lines) => lines[line] ?? ""));
}

/** Rows whose columns are aligned together. A longer answer repeats its header. */
const PAGE_ROWS = 10_000;

const table: Format = async function* (batches) {
  let [header, page, gap]: [readonly string[], string[][], string] = [[], [], ""];
  for await (const { columns, rows } of batches) {
    if (page.length >= PAGE_ROWS) {
      yield `${gap}${formatTable(header, page)}\n`;
      [page, gap] = [[], "\n"];
    }
    header = columns;
    page.push(...rows.flatMap(tableLines));
  }
  yield `${gap}${formatTable(header, page)}\n`;
};

const csv: Format = async function* (batches) {
  const line = (row: Value[]): string =>
    csvLine(row.map((value) => (typeof value === "object" && value !== null ? jsonOf(value) : value)));
  let isFirst = true;
  for await (const { columns, rows } of batches) {
    yield (isFirst ? csvLine(columns) : "") + rows.map(line).join("");
    isFirst = false;
  }
};

const json: Format = async function* (batches) {
  let lead = "[\n";
  for await (const { columns, rows } of batches) {
    if (rows.length === 0) continue;
    const keys = columns.map((name) => `${JSON.stringify(name)}:`);
    yield lead + rows.map((row) => `{${row.map((value, i) => keys[i] + jsonOf(value))}}`).join(",\n");
    lead = ",\n";
  }
  yield lead === "[\n" ? "[]\n" : "\n]\n";
};

/** Each turns an answer into text as it arrives. */
export const FORMATS: Readonly<Record<"table" | "csv" | "json", Format>> = { table, csv, json };
