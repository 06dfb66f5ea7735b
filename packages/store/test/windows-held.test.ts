// On Windows, opening a file that another process holds fails with ERROR_SHARING_VIOLATION, which libuv calls EBUSY.
import { writeFileSync } from "node:fs";
import { expect, it, vi } from "vitest";
import { describeHolder } from "../src/file/holder.ts";
import { locate } from "../src/file/locate.ts";
import { isLockConflict } from "../src/file/open-database.ts";
import { openReadSession } from "../src/read/open-read-session.ts";
import { scratch } from "./support.ts";

vi.mock("../src/file/duckdb-header.ts", () => ({
  hasDuckDbHeader(path) {
    throw Object.assign(new Error(`EBUSY: resource busy or locked, open '${path}'`), { code: "EBUSY" });
  },
}));

const file = scratch()();

it("a file that Node cannot open because it is held is said to be held", async () => {
  writeFileSync(file, "held");
  expect((await openReadSession(locate(file))).message).toContain("it is held by another program");
});

it("DuckDB's message names the holder in any language", () => {
  const message =
    'IO Error: Cannot open file "C:\\r.duckdb": Der Prozess kann nicht auf die Datei zugreifen.\r\n\n' +
    "File is already open in \nC:\\Program Files (x86)\\R\\rsession.exe (PID 3528)";
  expect(isLockConflict(new Error(message))).toBe(true);
  expect(describeHolder(file, message)).toBe("C:\\Program Files (x86)\\R\\rsession.exe (process 3528)");
});
