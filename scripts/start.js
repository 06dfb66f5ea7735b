// `npm start`: runs the paper's campaign, then writes its report. Its arguments go to `run`.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { exitOnceFlushed, runCommand } from "../dist/main.js";
import { root } from "./workspace.js";

const args = process.argv.slice(2);
const { values } = parseArgs({ args, strict: false, options: { out: { type: "string" } } });
const { out = "paper.duckdb" } = values;

// Both commands run in this process, so that Ctrl-C reaches them once.
await runCommand(["run", join(root, "examples", "paper.yaml"), "--out", "paper.duckdb", ...args]);
const ranNothing = ["dry-run", "help", "h", "version", "V"].some((flag) => values[flag]);
if (!process.exitCode && !ranNothing) await runCommand(["report", out]);
exitOnceFlushed();
