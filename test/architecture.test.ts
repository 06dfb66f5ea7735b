import { readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { expect, test } from "vitest";
import { root, workspaces } from "../scripts/workspace.js";
import { importsIn, packageOf, sourceFiles } from "./support/source-files.ts";

/** A package may import only from the layers before its own. */
const LAYERS = [
  ["random", "text", "machine"],
  ["geometry", "theory", "propagation", "bus", "kernel"],
  ["patterns", "sites", "channel", "mimo"],
  ["radio"],
  ["prediction"],
  ["campaign", "validation", "tables"],
  ["protocol", "store"],
  ["report"],
  ["plan"],
  ["topology-generator", "pattern-builder", "trial-runner", "aggregator"],
  ["runtime"],
  ["library"],
  ["cli"],
];

/** Synchronous, with no Effect and no I/O. */
const PURE = [
  "random",
  "text",
  "geometry",
  "theory",
  "propagation",
  "patterns",
  "kernel",
  "channel",
  "mimo",
  "radio",
  "validation",
];

const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(name));

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const atRoot = { ...dependencies, ...devDependencies };

function faultOf({ folder, manifest }, file, specifier) {
  const name = basename(folder);
  if (specifier.startsWith(".")) {
    const target = resolve(dirname(file), specifier);
    // The root's own files, such as its version and its examples, belong to no package.
    const foreign = /^(packages|services)/.test(relative(root, target)) && !target.startsWith(folder + sep);
    return foreign ? "reaches into another package" : undefined;
  }
  if (PURE.includes(name) && /^(node:|effect)/.test(specifier)) return "is not pure";
  if (specifier.startsWith("node:")) return undefined;
  const dependency = packageOf(specifier);
  const own = dependency.startsWith("@chromacell/");
  if (own && layerOf(basename(dependency)) >= layerOf(name)) return "points the wrong way";
  const version = manifest.dependencies?.[dependency];
  if (!version) return "is not declared";
  // Installing from git builds the bundle from the root's list alone.
  return own || atRoot[dependency] === version ? undefined : "is not in the root's manifest at that version";
}

const packages = workspaces().map((workspace) => ({
  ...workspace,
  imports: sourceFiles(workspace.folder, ["src", "browser"]).flatMap(({ file, code }) =>
    importsIn(code).map((specifier) => ({ file, specifier })),
  ),
}));

test("every package has a layer", () => {
  expect(packages.map(({ folder }) => basename(folder)).sort()).toEqual(LAYERS.flat().sort());
});

test("imports point one way, and pure packages stay pure", () => {
  const faults = packages.flatMap((workspace) =>
    workspace.imports.flatMap(({ file, specifier }) => {
      const fault = faultOf(workspace, file, specifier);
      return fault ? [`${relative(root, file)}: "${specifier}" ${fault}`] : [];
    }),
  );
  expect(faults).toEqual([]);
});

test("no package declares what it does not import", () => {
  const unused = packages.flatMap(({ manifest, imports }) =>
    Object.keys(manifest.dependencies ?? {})
      .filter((dependency) => !imports.some(({ specifier }) => packageOf(specifier) === dependency))
      .map((dependency) => `${manifest.name}: ${dependency}`),
  );
  expect(unused).toEqual([]);
});

test.each([
  ["geometry", 'import type {\n  Plan,\n} from "@chromacell/patterns";', "points the wrong way"],
  ["aggregator", 'export * from "@chromacell/trial-runner";', "points the wrong way"],
  ["store", 'const cli = await import("@chromacell/cli");', "points the wrong way"],
  ["store", 'import "../../cli/src/main.ts";', "reaches into another package"],
  ["radio", 'import { readFileSync } from "node:fs";', "is not pure"],
  ["radio", 'import { parse } from "yaml";', "is not declared"],
])("the check catches, in %s, %j", (name, code, fault) => {
  const workspace = packages.find(({ folder }) => basename(folder) === name);
  const file = join(workspace.folder, "src", "index.ts");
  expect(importsIn(code).map((specifier) => faultOf(workspace, file, specifier))).toEqual([fault]);
});

test("the bundle waits for every package that generates code", () => {
  const { tasks } = JSON.parse(readFileSync(join(root, "turbo.json"), "utf8"));
  const builds = packages
    .filter(({ manifest }) => manifest.scripts?.build)
    .map(({ manifest }) => `${manifest.name}#build`);
  expect(tasks["//#bundle"].dependsOn.toSorted()).toEqual(builds.sort());
});
