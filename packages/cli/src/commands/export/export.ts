import { type ExportOptions, exportResults, readResults, unfinishedNote } from "@chromacell/store";
import { formatTable } from "@chromacell/text";

export async function printExport(file: string, options: ExportOptions): Promise<void> {
  const exported = await exportResults(file, options);
  const lines = exported.map((table) => [table.file, table.rows.toLocaleString("en-US")]);
  console.log(formatTable(["file", "rows"], lines));
  const note = await readResults(file, unfinishedNote);
  if (note) console.error(note);
}
