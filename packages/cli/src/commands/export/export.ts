import { type ExportOptions, exportResults, readResults, unfinishedNote } from "@chromacell/store";
import { count, formatTable, printable } from "@chromacell/text";

export async function printExport(file: string, options: ExportOptions): Promise<void> {
  const exported = await exportResults(file, options);
  const each = options.format === "duckdb" ? "table" : "file";
  const lines = exported.map((table) => [table[each], count(table.rows)]);
  console.log(formatTable([each, "rows"], lines));
  if (each === "table") console.log(`\nThe results are packed in ${printable(options.out)}`);
  const note = await readResults(file, unfinishedNote);
  if (note) console.error(note);
}
