// Writes the library's type declarations: what tsc emits, cut down to what the library's exports reach.
// The packages' other exports mention Effect and DuckDB, whose types a user of the library does not have.
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { root, toolEnv, workspaceAliases } from "./workspace.js";

const ENTRY = join(root, "packages/cli/src/index.ts");
const EMITTED = join(root, "node_modules/.cache/declarations");
const aliases = workspaceAliases();

function emit() {
  rmSync(EMITTED, { recursive: true, force: true });
  mkdirSync(EMITTED, { recursive: true });
  const paths = Object.fromEntries(Object.entries(aliases).map(([name, file]) => [name, [file]]));
  const compilerOptions = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: root,
    outDir: ".",
    paths,
  };
  writeFileSync(
    join(EMITTED, "tsconfig.json"),
    JSON.stringify({ extends: join(root, "tsconfig.base.json"), compilerOptions, files: [ENTRY] }),
  );
  execSync("tsc --project .", { cwd: EMITTED, env: toolEnv, stdio: ["ignore", 2, 2] });
}

const withoutComments = (text) => text.replace(/\/\*.*?\*\//gs, "");

/** tsc starts each statement, or the comment above it, at the margin, and ends it with a line that is not indented. */
const STATEMENT = /^(?:\/\*[\s\S]*?\*\/\s*)*[a-z].*(?:\n[\s}\])].*)*/gm;

const modules = new Map();

/** A source file's declarations by name, the names that it takes from other files, and its `export *` files. */
function moduleOf(file) {
  if (modules.has(file)) return modules.get(file);
  const module = { file, declarations: [], links: new Map(), stars: [], kept: new Set(), imports: new Map() };
  modules.set(file, module);
  const text = readFileSync(join(EMITTED, relative(root, file)).replace(/\.ts$/, ".d.ts"), "utf8").replaceAll(
    "\r",
    "",
  );
  for (const [statement] of text.matchAll(STATEMENT)) {
    const code = withoutComments(statement).trim();
    const [, typeOnly, clause, from] =
      code.match(/^(?:import|export) (type )?([{*].*|\w+) from "(.+)";$/s) ?? [];
    const source = from?.startsWith(".") ? resolve(dirname(file), from) : (aliases[from] ?? from);
    if (clause === "*") module.stars.push(source);
    for (const [, type, name, alias] of clause?.matchAll(/(type )?([\w*]+)(?: as (\w+))?/g) ?? [])
      if (alias || name !== "*")
        module.links.set(alias ?? name, { source, name, isType: Boolean(typeOnly ?? type) });
    const name = code.match(
      /^(?:export )?(?:declare )?(?:abstract )?(?:const|function|class|interface|type) (\w+)/,
    )?.[1];
    if (name && !from) module.declarations.push({ name, statement, code });
  }
  return module;
}

/** Follows imports and re-exports to the file that declares a name. */
function locate(file, name) {
  if (!file.endsWith(".ts"))
    throw new Error(`The library's types reach ${name} of "${file}". Keep it out of their signatures.`);
  const module = moduleOf(file);
  if (module.declarations.some((declaration) => declaration.name === name)) return { module, name };
  const link = module.links.get(name);
  return link ? locate(link.source, link.name) : module.stars.map((star) => locate(star, name)).find(Boolean);
}

function keep({ module, name }) {
  if (module.kept.has(name)) return;
  module.kept.add(name);
  for (const { code } of module.declarations.filter((declaration) => declaration.name === name)) {
    if (code.includes('import("'))
      throw new Error(`Annotate ${name} in ${module.file}: its inferred type names another file.`);
    // A word before a colon or a bracket names a member or a parameter.
    for (const [word] of code.replace(/"[^"]*"/g, "").matchAll(/\b\w+\b(?!\??[:(])/g)) {
      if (module.declarations.some((other) => other.name === word)) keep({ module, name: word });
      else if (module.links.has(word)) link(module, word);
    }
  }
}

function link(module, word) {
  const target = locate(module.file, word);
  module.imports.set(word, target);
  keep(target);
}

/** packages/radio/src/scheme.ts becomes radio-scheme. */
const flatName = ({ file }) =>
  relative(root, file)
    .split(/[\\/]/)
    .slice(1)
    .filter((step) => step !== "src")
    .join("-")
    .replace(/\.ts$/, "");

const specifier = (word, target, folder) =>
  `{ ${target.name === word ? word : `${target.name} as ${word}`} } from "${folder}/${flatName(target.module)}.js";`;

export function writeDeclarations(dist) {
  emit();
  const entry = moduleOf(ENTRY);
  if (entry.stars.length + entry.declarations.length > 0)
    throw new Error(`${ENTRY} must only re-export, and by name.`);
  for (const word of entry.links.keys()) link(entry, word);
  const exports = [...entry.imports].map(
    ([word, target]) =>
      `export ${entry.links.get(word).isType ? "type " : ""}${specifier(word, target, "./types")}\n`,
  );
  writeFileSync(join(dist, "index.d.ts"), exports.join(""));
  mkdirSync(join(dist, "types"));
  for (const module of modules.values()) {
    const imports = [...module.imports].map(([word, target]) => `import ${specifier(word, target, ".")}`);
    const kept = module.declarations
      .filter(({ name }) => module.kept.has(name))
      .map(({ statement }) => statement);
    if (kept.length > 0)
      writeFileSync(
        join(dist, "types", `${flatName(module)}.d.ts`),
        [...imports, ...kept, "export {};\n"].join("\n"),
      );
  }
}
