// Compiles the assembly/ folder of the package in which it runs into generated/kernel.ts. Each record that an exported
// function reaches becomes a class there. A second build, for tests, checks the bounds of every column.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { bindingsOf } from "./bindings.js";

const NAME = basename(process.cwd());
const LIMITS = { initial: 1, maximum: 32_768, shared: true };
const FLAGS = `--runtime stub --enable simd,threads --importMemory --sharedMemory --noExportMemory --use abort=
  --initialMemory ${LIMITS.initial} --maximumMemory ${LIMITS.maximum} --disableWarning 112
  --disableWarning 235 --noAssert --debug -O0 -o kernel.wasm`;
const FEATURES = "SIMD128 Atomics MutableGlobals NontrappingFPToInt BulkMemory BulkMemoryOpt SignExt";

async function compile() {
  const result = {};
  const { error } = await asc.main(
    [`${NAME}/assembly/index.ts`, "--baseDir", dirname(process.cwd()), ...FLAGS.split(/\s+/)],
    {
      stderr: process.stderr,
      transforms: [{ afterInitialize: (program) => Object.assign(result, { program }) && undefined }],
      writeFile: (_name, binary) => Object.assign(result, { binary }),
    },
  );
  if (error) process.exit(1);
  return result;
}

/** Keeps only the functions that TypeScript can call, and optimises what they reach. */
function finish(binary, callable, passes) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(FEATURES.split(" ").reduce((set, name) => set | binaryen.Features[name], 0));
  for (let i = module.getNumExports() - 1; i >= 0; i--) {
    const { name } = binaryen.getExportInfo(module.getExportByIndex(i));
    if (!callable.has(name)) module.removeExport(name);
  }
  passes(module);
  return module;
}

/** Kernels share one memory, and a function reads only its arguments. */
function refuseState(module) {
  const globals = Array.from({ length: module.getNumGlobals() }, (_, i) => module.getGlobalByIndex(i));
  const hasData = module.getNumDataSegments() > 0;
  if (!hasData && !globals.some((one) => binaryen.getGlobalInfo(one).mutable)) return;
  console.error(
    `${NAME}/assembly has a mutable global or static data, which memory.data and Math's tables make too. Pass a record.`,
  );
  process.exit(1);
}

const { binary, program } = await compile();
const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), {
  env: { memory: new WebAssembly.Memory(LIMITS) },
});
const { text, callable } = bindingsOf(program, exports);
// The functions keep their names, for profiles and for traps.
binaryen.setDebugInfo(true);
binaryen.setShrinkLevel(0);
// An arena leaves its first kilobyte unused, so a constant offset can be folded into its load or store.
binaryen.setLowMemoryUnused(true);
const checked = finish(binary, callable, (module) => {
  binaryen.setOptimizeLevel(1);
  binaryen.setAlwaysInlineMaxSize(12);
  module.runPasses(["remove-unused-module-elements", "simplify-locals", "vacuum", "inlining"]);
});
const optimised = finish(binary, callable, (module) => {
  const check = module.getFunction("kernel/assembly/column/checkBounds");
  if (check) binaryen.Function(check).body = module.nop();
  binaryen.setOptimizeLevel(3);
  module.optimize();
  // Node 20 does not inline WebAssembly calls, so the second round inlines all but the large functions.
  binaryen.setAlwaysInlineMaxSize(220);
  module.optimize();
});
refuseState(optimised);

const quoted = (module) => `"${Buffer.from(module.emitBinary()).toString("base64")}"`;
const source = NAME === "kernel" ? "../src/kernel.ts" : "@chromacell/kernel";
const imports = ["Address", "Arena", "Contents"].filter((name) => new RegExp(`\\b${name}\\b`).test(text));
mkdirSync("generated", { recursive: true });
writeFileSync(
  "generated/kernel.ts",
  `import { ${[...imports.map((name) => `type ${name}`), "Kernel"].join(", ")} } from "${source}";
${text}
export const kernel: Kernel<Functions> = new Kernel(
  process.env.CHROMACELL_CHECK_BOUNDS ? ${quoted(checked)} : ${quoted(optimised)},
);
`,
);
