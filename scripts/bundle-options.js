import { root, workspaceAliases } from "./workspace.js";

/** How esbuild bundles the product, and the benchmarks with it. */
export const bundleOptions = {
  absWorkingDir: root,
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
};
