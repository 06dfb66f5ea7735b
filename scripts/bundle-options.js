import { join } from "node:path";
import { root, workspaceAliases } from "./workspace.js";

// PDFKit's table of Unicode properties is a file beside its code under Node. Its form for browsers is code itself.
const inlineUnicodeTable = {
  name: "inline-unicode-table",
  setup({ onResolve }) {
    onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, "binaryTrie.browser.js"),
    }));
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
  // This leaves out the kernels that check bounds, which only tests use.
  define: { "process.env.CHROMACELL_CHECK_BOUNDS": "false" },
  minifySyntax: true,
  plugins: [inlineUnicodeTable],
  // CommonJS dependencies call require, which an ES module lacks.
  banner: {
    js: 'import { createRequire as __require_from } from "node:module";\nconst require = __require_from(import.meta.url);',
  },
  logLevel: "warning",
};
