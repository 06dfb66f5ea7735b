import { root, workspaceAliases } from "./workspace.js";

// effect/Schema imports all of fast-check, which every thread would then load, only to generate test data.
const dropFastCheck = {
  name: "drop-fast-check",
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]effect[\\/]dist[\\/]esm[\\/]FastCheck\.js$/ }, () => ({ contents: "" }));
  },
};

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
  plugins: [dropFastCheck],
  // CommonJS dependencies call require, which an ES module lacks.
  banner: {
    js: 'import { createRequire as __require_from } from "node:module";\nconst require = __require_from(import.meta.url);',
  },
  logLevel: "warning",
};
