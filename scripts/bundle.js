// Bundles the CLI, the library and every worker thread into dist/, flat, so that each finds the others beside it.
import { readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { bundleOptions } from "./bundle-options.js";
import { root, workspaces } from "./workspace.js";

const dist = join(root, "dist");

const threads = workspaces()
  .map(({ folder }) => join(folder, "src"))
  .flatMap((source) => readdirSync(source, { recursive: true }).map((file) => join(source, file)))
  .filter((file) => file.endsWith(".thread.ts"));

const bundle = (entryPoints) => build({ ...bundleOptions, entryPoints, outdir: dist });

rmSync(dist, { recursive: true, force: true });
await Promise.all([
  bundle({ main: "packages/cli/src/main.ts", index: "packages/library/src/index.ts" }),
  // Each thread loads its code anew, so it gets a bundle of its own with only what it uses.
  ...threads.map((file) => bundle({ [basename(file, ".ts")]: file })),
]);
