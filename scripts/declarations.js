// Writes dist/index.d.ts: what the compiler declares, cut down to what the library's exports reach.
// Only a package that is packed or installed needs it, so `npm run build` leaves it out.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { root, workspaceAliases } from "./workspace.js";

const EMITTED = join(root, "node_modules/.cache/declarations");
const sources = workspaceAliases();
const declarationOf = (file) => file.replace(/\.ts$/, ".d.ts");
const entryOf = (name) => declarationOf(join(EMITTED, relative(root, sources[name])));

function emit() {
  rmSync(EMITTED, { recursive: true, force: true });
  mkdirSync(EMITTED, { recursive: true });
  const compilerOptions = {
    paths: Object.fromEntries(Object.entries(sources).map(([name, file]) => [name, [file]])),
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: root,
    outDir: EMITTED,
  };
  const files = [sources["@chromacell/library"]];
  const config = { extends: join(root, "tsconfig.base.json"), compilerOptions, files };
  writeFileSync(join(EMITTED, "tsconfig.json"), JSON.stringify(config));
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", EMITTED], { stdio: ["ignore", 2, 2] });
}

/** Leads each import to its declarations, and leaves dependencies outside. */
const ownDeclarations = {
  name: "own-declarations",
  resolveId(name, importer) {
    if (!importer) return name;
    if (name in sources) return entryOf(name);
    return name.startsWith(".") ? declarationOf(join(dirname(importer), name)) : false;
  },
};

emit();
const bundle = await rollup({
  // Given anything but a declaration file, the plugin would compile every import again.
  input: entryOf("@chromacell/library"),
  plugins: [ownDeclarations, dts()],
  treeshake: { moduleSideEffects: false },
  logLevel: "silent",
});
const { output } = await bundle.write({ file: join(root, "dist/index.d.ts") });
// A user of the library has no types of Effect, DuckDB or any other dependency.
if (output[0].imports.length > 0)
  throw new Error(
    `The library's types reach ${output[0].imports.join(", ")}. Keep those out of its signatures.`,
  );
