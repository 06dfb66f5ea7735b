#!/usr/bin/env node
import { existsSync } from "node:fs";
import modules from "node:module";
import "./check-node.js";

// From version 22 on, Node keeps what it compiled for the next start.
modules.enableCompileCache?.();

const main = new URL("../dist/main.js", import.meta.url);
if (existsSync(main)) {
  const { runCommand, exitOnceFlushed } = await import(main.href);
  await runCommand(process.argv.slice(2));
  exitOnceFlushed();
} else {
  console.error('Chromacell is not built yet. Run "npm run build" in its folder.');
  process.exitCode = 1;
}
