// Proves that the last commit installs outside the checkout and does the main job: from the packed tarball,
// from a git URL, and globally from a git URL. It needs the npm registry, and takes a few minutes.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./workspace.js";

const scratch = mkdtempSync(join(tmpdir(), "chromacell-install-"));
const gitUrl = `git+${pathToFileURL(root).href.replace(/\/$/, "")}`;

// `npm run` puts the checkout's tools and settings in the environment, and a user has neither.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NATS_)/.test(name),
  ),
);
env.PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);

const run = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });

function emptyProject(name) {
  const folder = join(scratch, `${name} user`);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  return folder;
}

function checkCommands(chromacell, folder) {
  const command = (args) => run(`${chromacell} ${args}`, folder);
  command("init");
  assert.match(command("run paper.yaml --set trials.replicates=3 --set trials.drops=2"), /uncoordinated/);
  const [{ curves }] = JSON.parse(
    command('query paper.duckdb "SELECT count(*) AS curves FROM throughput" --format json'),
  );
  assert.equal(curves, 80);
  command("report paper.duckdb --out report.html --figures figures");
  command("init town");
  command("plan town.csv --out plan");
  for (const file of ["report.html", "figures", "plan/plan.html"])
    assert.ok(existsSync(join(folder, file)), file);
}

function checkProject(source, folder) {
  run(`npm install --no-audit --no-fund "${source}"`, folder);
  checkCommands("npx --no chromacell", folder);
  const program =
    'import { queryResults } from "chromacell";\nconsole.log((await queryResults("paper.duckdb", "FROM points")).length);';
  writeFileSync(join(folder, "use.mjs"), program);
  assert.equal(run("node use.mjs", folder).trim(), "20");
  assert.ok(existsSync(join(folder, "node_modules/chromacell/dist/index.d.ts")));
}

const ways = {
  tarball(folder) {
    run(`git clone --quiet "${root}" clone`, scratch);
    const tarball = run("npm pack --silent", join(scratch, "clone")).trim().split("\n").at(-1);
    checkProject(join(scratch, "clone", tarball), folder);
  },
  git: (folder) => checkProject(gitUrl, folder),
  global(folder) {
    const prefix = join(scratch, "prefix");
    run(`npm install --global --install-links --no-audit --no-fund --prefix "${prefix}" "${gitUrl}"`, folder);
    checkCommands(`"${join(prefix, process.platform === "win32" ? "" : "bin", "chromacell")}"`, folder);
  },
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ways)) {
    assert.ok(Object.hasOwn(ways, name), `Name some of: ${Object.keys(ways).join(", ")}.`);
    const start = Date.now();
    ways[name](emptyProject(name));
    console.log(`${name}: installs and runs (${Math.round((Date.now() - start) / 1000)} s)`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
