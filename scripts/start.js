// `npm start`: runs the paper's campaign, then writes its report. Its arguments go to `run`.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root } from "./workspace.js";

/** Runs a command in this process, so that Ctrl-C reaches it once. The query makes the module run again. */
async function chromacell(...args) {
  process.argv.splice(2, Number.POSITIVE_INFINITY, ...args);
  await import(`../dist/main.js?${args[0]}`);
}

const args = process.argv.slice(2);
const { values } = parseArgs({ args, strict: false, options: { out: { type: "string" } } });
const { out = "paper.duckdb" } = values;

await chromacell("run", join(root, "examples", "paper.yaml"), "--out", "paper.duckdb", ...args);
const ranNothing = ["dry-run", "help", "h", "version", "V"].some((flag) => values[flag]);
if (!process.exitCode && !ranNothing) await chromacell("report", out);
