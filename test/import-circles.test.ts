import { dirname, relative, resolve } from "node:path";
import { expect, test } from "vitest";
import { root, workspaces } from "../scripts/workspace.js";
import { importsIn, sourceFiles } from "./support/source-files.ts";

/** The circles among files, each as the files on it. The layers rule out a circle between packages. */
function circlesIn(files) {
  // The kernel's imports have no extension.
  const target = (file, specifier) =>
    resolve(dirname(file), specifier).replace(/(\.[jt]s)?$/, (end) => end || ".ts");
  const imports = new Map(
    files.map(({ file, code }) => [
      file,
      importsIn(code)
        .filter((specifier) => specifier.startsWith("."))
        .map((specifier) => target(file, specifier)),
    ]),
  );
  const [circles, visited] = [[], new Set()];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push(path.slice(path.indexOf(file)).map((each) => relative(root, each)));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
  };
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

test("no file imports itself through others, not even for a type", () => {
  const files = workspaces().flatMap(({ folder }) => sourceFiles(folder, ["src", "browser", "assembly"]));
  expect(circlesIn(files).map((circle) => circle.join(" > "))).toEqual([]);
});

test("the check finds a circle, and passes two ways to one file", () => {
  const files = (codes) => Object.entries(codes).map(([name, code]) => ({ file: resolve(root, name), code }));
  const diamond = {
    "a.ts": 'import "./b.ts";\nimport "./c";',
    "b.ts": 'export * from "./c.ts";',
    "c.ts": "",
  };
  expect(circlesIn(files(diamond))).toEqual([]);
  const circle = { ...diamond, "c.ts": 'import type { B } from "./b.ts";' };
  expect(circlesIn(files(circle))).toEqual([["b.ts", "c.ts"]]);
});
