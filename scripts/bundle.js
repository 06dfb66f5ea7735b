// Bundles the CLI, the library and every worker thread into dist/, flat, so each finds the others beside it.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { writeDeclarations } from "./declarations.js";
import { root, workspaceAliases, workspaces } from "./workspace.js";

const threads = workspaces()
  .map(({ folder }) => join(folder, "src"))
  .filter(existsSync)
  .flatMap((source) => readdirSync(source, { recursive: true }).map((file) => join(source, file)))
  .filter((file) => file.endsWith(".thread.ts"));

rmSync(join(root, "dist"), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: ["packages/cli/src/main.ts", "packages/cli/src/index.ts", ...threads],
  entryNames: "[name]",
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  alias: workspaceAliases(),
  // Only the native binding stays outside: the API over it is many small files, and slow to load unbundled.
  external: ["@duckdb/node-bindings"],
  loader: { ".yaml": "text" },
  // CommonJS dependencies call require, which an ES module lacks.
  banner: {
    js: 'import { createRequire as __require_from } from "node:module";\nconst require = __require_from(import.meta.url);',
  },
  logLevel: "warning",
});
writeDeclarations(join(root, "dist"));
