// Builds dist/ under plain npm, which runs this on `npm pack` and on an install from git. There is no pnpm or turbo then.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import "../bin/check-node.js";
import { root, toolEnv, workspaces } from "./workspace.js";

// Output goes to standard error, because `npm pack` prints the tarball's name on standard output.
const run = (command, cwd = root) => execSync(command, { cwd, env: toolEnv, stdio: ["ignore", 2, 2] });

// A global install from git leaves the build tools out, and passes its own flags on to any npm below it.
if (!existsSync(join(root, "node_modules", "esbuild")))
  run(
    "npm install --global=false --location=project --prefix . --include=dev --ignore-scripts --no-save --no-package-lock",
  );

const unbuilt = new Map(workspaces().map((workspace) => [workspace.manifest.name, workspace]));

/** Builds a package after its dependencies, since its build may read what theirs generate. */
function build(name) {
  const workspace = unbuilt.get(name);
  if (!unbuilt.delete(name)) return;
  const { dependencies = {}, scripts } = workspace.manifest;
  for (const dependency of Object.keys(dependencies)) build(dependency);
  if (scripts?.build) run(scripts.build, workspace.folder);
}

for (const name of [...unbuilt.keys()]) build(name);
run("node scripts/bundle.js");
run("node scripts/declarations.js");
