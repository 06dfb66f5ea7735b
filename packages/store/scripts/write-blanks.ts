// Writes a blank result file and a blank catalogue into the folder that the first argument names.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { saveBlank } from "../src/file/blank.ts";
import { locate, locateFolder } from "../src/file/locate.ts";
import { openWritable } from "../src/file/open-writable.ts";
import { schemaOf } from "../src/schema/schema.ts";

const scratch = mkdtempSync(join(tmpdir(), "chromacell-blanks-"));
try {
  for (const file of [locate(join(scratch, "file.duckdb")), locateFolder(join(scratch, "folder"))]) {
    (await openWritable(file)).close();
    saveBlank(schemaOf(file), file.path, pathToFileURL(join(process.argv[2], "/")));
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
