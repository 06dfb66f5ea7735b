// npm run bench [-- SUITE [ARGUMENT]]: bundles the suites beside a copy of dist/, and runs one.
import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { bundleOptions } from "../scripts/bundle-options.js";
import { root } from "../scripts/workspace.js";

const outdir = join(root, "node_modules", ".cache", "bench");
rmSync(outdir, { recursive: true, force: true });
cpSync(join(root, "dist"), outdir, { recursive: true });
writeFileSync(join(outdir, "package.json"), JSON.stringify({ type: "module" }));
await build({
  ...bundleOptions,
  entryPoints: { bench: "bench/main.ts", "replay-runners": "bench/replay-runners.ts" },
  outdir,
});

const { status } = spawnSync(process.execPath, [join(outdir, "bench.js"), ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...process.env, CHROMACELL_ROOT: root },
});
process.exitCode = status ?? 1;
