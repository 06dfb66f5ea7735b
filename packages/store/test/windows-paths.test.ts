// Node's own rules for Windows paths, over a made-up disk that has only C:\ and C:\work.
import { expect, it, vi } from "vitest";
import { locate, locateFolder } from "../src/file/locate.ts";
import { isWithin } from "../src/folder/layout.ts";

vi.mock("node:path", async (original) => {
  const { win32 } = await original();
  return { ...win32, resolve: (...parts) => win32.resolve("C:\\work", ...parts) };
});
vi.mock("node:fs", async (original) => ({
  ...(await original()),
  existsSync: (path) => ["C:", "C:\\", "C:\\work"].includes(path),
  // A bare drive means the current folder on it.
  realpathSync: (path) => (path === "C:" ? "C:\\work" : path),
}));

it.each([
  ["C:\\new\\a.duckdb", "C:\\new\\a.duckdb"],
  ["C:/new/a.duckdb", "C:\\new\\a.duckdb"],
  ["new\\a.duckdb", "C:\\work\\new\\a.duckdb"],
  ["D:\\a.duckdb", "D:\\a.duckdb"],
  ["\\\\server\\share\\new\\a.duckdb", "\\\\server\\share\\new\\a.duckdb"],
])("puts the results %s at %s", (typed, path) => {
  expect([locate(typed).path, locateFolder(typed).folder]).toEqual([path, path]);
});

it.each([
  ["C:\\results", true],
  ["C:\\results\\tables", true],
  ["C:\\results\\..tables", true],
  ["C:\\results-2", false],
  ["D:\\tables", false],
])("tells whether %s is within a result folder", (path, expected) => {
  expect(isWithin("C:\\results", path)).toBe(expected);
});
