// Bundles the CLI, the library and every worker thread into dist/, flat, so each finds the others beside it.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { bundleOptions } from "./bundle-options.js";
import { writeDeclarations } from "./declarations.js";
import { root, workspaces } from "./workspace.js";

const dist = join(root, "dist");
const threads = workspaces()
  .map(({ folder }) => join(folder, "src"))
  .filter(existsSync)
  .flatMap((source) => readdirSync(source, { recursive: true }).map((file) => join(source, file)))
  .filter((file) => file.endsWith(".thread.ts"));

const bundle = (entryPoints) => build({ ...bundleOptions, entryPoints, entryNames: "[name]", outdir: dist });

rmSync(dist, { recursive: true, force: true });
await Promise.all([
  bundle(["packages/cli/src/main.ts", "packages/library/src/index.ts"]),
  // Each thread loads its code anew, so it gets a bundle of its own with only what it uses.
  ...threads.map((thread) => bundle([thread])),
  bundle(["packages/store/scripts/write-blanks.ts"]),
]);
execFileSync(process.execPath, [join(dist, "write-blanks.js"), dist], { stdio: "inherit" });
rmSync(join(dist, "write-blanks.js"));
writeDeclarations(dist);
