// Compiles assembly/ to WebAssembly, and writes it as a module with the names of its exports.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

let binary;
const flags =
  "-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory --disableWarning 112";
const { error } = await asc.main(
  [
    "assembly/index.ts",
    ...flags.split(" "),
    "--initialMemory",
    "16",
    "--maximumMemory",
    "32768",
    "-o",
    "kernel.wasm",
  ].concat("--baseDir", fileURLToPath(new URL(".", import.meta.url))),
  {
    stderr: process.stderr,
    writeFile(_name, contents) {
      binary = contents;
    },
  },
);
if (error) process.exit(1);

// Node 20 does not inline WebAssembly calls and asc inlines only the smallest, so optimise once more.
const features = "SIMD128 Atomics MutableGlobals NontrappingFPToInt BulkMemory BulkMemoryOpt SignExt".split(
  " ",
);
const module = binaryen.readBinary(binary);
module.setFeatures(features.reduce((set, name) => set | binaryen.Features[name], 0));
binaryen.setAlwaysInlineMaxSize(220);
module.optimize();
binary = module.emitBinary();

const names = (kind) =>
  WebAssembly.Module.exports(new WebAssembly.Module(binary))
    .filter((entry) => entry.kind === kind)
    .map((entry) => JSON.stringify(entry.name))
    .join(" | ");

mkdirSync(new URL("generated", import.meta.url), { recursive: true });
writeFileSync(
  new URL("generated/kernel.ts", import.meta.url),
  `export type KernelFunction = ${names("function")};
export type KernelGlobal = ${names("global")};
export const KERNEL_BASE64: string = "${Buffer.from(binary).toString("base64")}";
`,
);
