// The product and its build use Node and their dependencies as published: no flags, edits or internals.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { bundleOptions } from "../scripts/bundle-options.js";
import { root, workspaces } from "../scripts/workspace.js";
import { importsIn, packageOf, sourceFiles } from "./support/source-files.ts";

const TRICKS = [
  [/setFlagsFromString|NODE_OPTIONS|execArgv: \[[^\]]|^#!.*node +-/m, "sets a flag of V8"],
  [/"(node:)?vm"|process\.binding|\._(load|compile|resolveFilename)\b/, "loads code behind Node's back"],
  [/\bonLoad\(|\bonResolve\(/, "changes what a dependency's files say"],
  [/\.prototype\.\w+ \??\??= /, "changes a class that is not its own"],
  [/from "@duckdb\/node-bindings"/, "goes beneath DuckDB's API"],
];

const read = (...steps) => readFileSync(join(root, ...steps), "utf8");

/** A package that exports all its files by a wildcard has not made each of them an interface. */
function isInternal(specifier) {
  if (specifier.includes("node_modules")) return true;
  const name = packageOf(specifier);
  if (specifier === name || /^(\.|node:|@chromacell\/)/.test(specifier)) return false;
  const { exports } = JSON.parse(read("node_modules", name, "package.json"));
  return !exports?.[`.${specifier.slice(name.length)}`];
}

const tricksIn = (code) => [
  ...TRICKS.filter(([pattern]) => pattern.test(code)).map(([, trick]) => trick),
  ...importsIn(code)
    .filter(isInternal)
    .map((specifier) => `imports the internal ${specifier}`),
];

test("no source or build script plays a trick on Node or a dependency", () => {
  const files = [
    ...sourceFiles(root, ["bin", "scripts"]),
    ...workspaces().flatMap(({ folder }) => sourceFiles(folder, ["src", "browser", "scripts", "build.js"])),
  ];
  const faults = files.flatMap(({ file, code }) =>
    tricksIn(code).map((trick) => `${relative(root, file)} ${trick}`),
  );
  expect(faults).toEqual([]);
});

test("dependencies are installed and bundled as they were published", () => {
  expect(read("pnpm-lock.yaml")).not.toMatch(
    /^(patchedDependencies|overrides|packageExtensionsChecksum|pnpmfileChecksum):/m,
  );
  expect(bundleOptions.plugins).toBeUndefined();
  expect(Object.keys(bundleOptions.alias).filter((name) => !name.startsWith("@chromacell/"))).toEqual([]);
});

test.each([
  ['import { setFlagsFromString } from "node:v8";', "sets a flag of V8"],
  ['new Worker(file, { execArgv: ["--expose-gc"] });', "sets a flag of V8"],
  ['import { Script } from "node:vm";', "loads code behind Node's back"],
  ["onLoad({ filter }, () => ({ contents }));", "changes what a dependency's files say"],
  ["Parser.prototype.parse = parse;", "changes a class that is not its own"],
  ['import duckdb from "@duckdb/node-bindings";', "goes beneath DuckDB's API"],
  ['import "effect/internal/core";', "imports the internal effect/internal/core"],
])("the check catches %s", (code, trick) => {
  expect(tricksIn(code)).toEqual([trick]);
});
