import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, workspaceAliases } from "./workspace.js";

const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** How esbuild bundles the product, and the benchmarks with it. */
export const bundleOptions = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  alias: workspaceAliases(),
  // These read files beside their own code: DuckDB's native library, and the PDF writer's Unicode table.
  external: Object.keys(dependencies),
  // This leaves out the kernels that check bounds, which only tests use.
  define: { "process.env.CHROMACELL_CHECK_BOUNDS": "false" },
  minifySyntax: true,
  // CommonJS dependencies call require, which an ES module lacks.
  banner: {
    js: 'import { createRequire as __require_from } from "node:module";\nconst require = __require_from(import.meta.url);',
  },
  logLevel: "warning",
};
