import stringWidth from "string-width";
import { printable } from "./escape.ts";

const isFigure = (cell: string): boolean => /^([+−-]?\d|[–-]?$)/.test(cell);

/** A plain table with a rule under its header and no final line end. Columns of figures align right. */
export function formatTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const [titles, ...body] = [header, ...rows].map((row) => row.map(printable));
  const widths = titles.map((title, i) =>
    body.reduce((most, row) => Math.max(most, stringWidth(row[i])), stringWidth(title)),
  );
  const right = titles.map((_, i) => body.every((row) => isFigure(row[i])));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, i) => {
        const padding = " ".repeat(widths[i] - stringWidth(cell));
        return right[i] ? padding + cell : cell + padding;
      })
      .join("  ")
      .trimEnd();
  return [titles, widths.map((width) => "-".repeat(width)), ...body].map(line).join("\n");
}
