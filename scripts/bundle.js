// Bundles the CLI, the library and every worker thread into dist/, flat, so each finds the others beside it.
// The files are CommonJS, because Node 20 can take bytecode from a cache for nothing else.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, transform } from "esbuild";
import { bundleOptions } from "./bundle-options.js";
import { writeDeclarations } from "./declarations.js";
import { recordBytecode } from "./record-bytecode.js";
import { root, workspaces } from "./workspace.js";

const dist = join(root, "dist");
const write = (name, text) => writeFileSync(join(dist, name), text);

const threads = workspaces()
  .map(({ folder }) => join(folder, "src"))
  .filter(existsSync)
  .flatMap((source) => readdirSync(source, { recursive: true }).map((file) => join(source, file)))
  .filter((file) => file.endsWith(".thread.ts"));

const keepImporterApart = {
  name: "keep-importer-apart",
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/import-module\.ts$/ }, () => ({ path: "./import-module.cjs", external: true }));
  },
};

const options = {
  ...bundleOptions,
  plugins: [...bundleOptions.plugins, keepImporterApart],
  entryNames: "[name]",
  outdir: dist,
  outExtension: { ".js": ".cjs" },
  banner: {},
};

const COMMON_JS = {
  format: "cjs",
  define: { "import.meta.url": "__fileUrl" },
};

/** What a CommonJS file needs to act as the module that it was. */
const FILE_URL = 'const __fileUrl = require("node:url").pathToFileURL(__filename).href;';
const STRICT = '"use strict";';

const LOAD_COMPILED = 'require("./load-compiled.cjs").loadCompiled';

const asOneFile = (entryPoints, more) =>
  build({
    ...options,
    ...COMMON_JS,
    banner: { js: STRICT + FILE_URL },
    splitting: false,
    entryPoints,
    ...more,
  });

/** The commands and the library share chunks. esbuild splits only ES modules, so each chunk is converted afterwards. */
async function bundleInChunks() {
  const entryPoints = { cli: "packages/cli/src/main.ts", library: "packages/library/src/index.ts" };
  const { outputFiles, metafile } = await build({ ...options, entryPoints, write: false, metafile: true });
  const convert = { ...COMMON_JS, platform: "node", supported: { "dynamic-import": false } };
  await Promise.all(
    outputFiles.map(async ({ path, text }) => {
      const banner = STRICT + (text.includes("import.meta.url") ? FILE_URL : "");
      writeFileSync(path, (await transform(text, { ...convert, banner })).code);
    }),
  );
  const entryModule = (entry, load) => `import { createRequire } from "node:module";
const require = createRequire(import.meta.url);
export const { ${metafile.outputs[`dist/${entry}`].exports.join(", ")} } = ${load}("./${entry}");
`;
  write("main.js", entryModule("cli.cjs", LOAD_COMPILED));
  // A program's own tools may watch how modules load, so the library leaves that to Node.
  write("index.js", entryModule("library.cjs", "require"));
}

/** Each thread loads its code anew, so it gets a bundle of its own with only what it uses. */
async function bundleThread(file) {
  const name = basename(file, ".ts");
  await asOneFile({ [`${name}-code`]: file }, { supported: { "dynamic-import": false } });
  write(`${name}.cjs`, `${LOAD_COMPILED}("./${name}-code.cjs");\n`);
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
await Promise.all([
  bundleInChunks(),
  ...threads.map(bundleThread),
  asOneFile(["packages/runtime/src/load-compiled.ts", "packages/campaign/src/import-module.ts"]),
  build({ ...bundleOptions, entryPoints: ["packages/store/scripts/write-blanks.ts"], outdir: dist }),
]);
execFileSync(process.execPath, [join(dist, "write-blanks.js"), dist], { stdio: "inherit" });
rmSync(join(dist, "write-blanks.js"));
recordBytecode();
writeDeclarations(dist);
