// npm run bench [-- SUITE...]: bundles the suites beside a copy of dist/, and runs each in a process of its own.
import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { bundleOptions } from "../scripts/bundle-options.js";
import { root } from "../scripts/workspace.js";

const USUAL = [
  "baseline",
  "other-points",
  "sectors",
  "far-sites",
  "far-sites-error",
  "stages",
  "density",
  "large",
  "rows",
  "runners",
  "replayed",
  "shared",
  "relayed",
  "file",
  "startup",
  "plan",
];
const ON_REQUEST = ["long-run", "sweep", "billion", "views"];

const words = process.argv.slice(2);
const jobs = ON_REQUEST.includes(words[0])
  ? [words]
  : (words.length > 0 ? words : USUAL).map((suite) => [suite]);
const unknown = jobs.find(([suite]) => ![...USUAL, ...ON_REQUEST].includes(suite));
if (unknown) {
  console.error(
    `There is no suite "${unknown[0]}". Name any of ${USUAL.join(", ")}; or one of ${ON_REQUEST.join(", ")}.`,
  );
  process.exit(2);
}

const outdir = join(root, "node_modules", ".cache", "bench");
rmSync(outdir, { recursive: true, force: true });
cpSync(join(root, "dist"), outdir, { recursive: true });
writeFileSync(join(outdir, "package.json"), JSON.stringify({ type: "module" }));
await build({
  ...bundleOptions,
  entryPoints: { bench: "bench/main.ts", "replay-runners": "bench/replay-runners.ts" },
  outdir,
});

console.log(
  `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}. Figures are medians (least to most).`,
);
for (const job of jobs) {
  console.log(`\n## ${job[0]}\n`);
  const env = { ...process.env, CHROMACELL_ROOT: root };
  const { status } = spawnSync(process.execPath, [join(outdir, "bench.js"), ...job], {
    stdio: "inherit",
    env,
  });
  if (status !== 0) process.exitCode = 1;
}
