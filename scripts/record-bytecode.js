// Runs a tiny campaign through the built command, so that the bytecode of all that a run uses is left in dist/.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./workspace.js";

export function recordBytecode() {
  const scratch = mkdtempSync(join(tmpdir(), "chromacell-bytecode-"));
  try {
    writeFileSync(join(scratch, "tiny.yaml"), "name: tiny\ntrials: { replicates: 2, drops: 2 }\n");
    const command = [join(root, "bin", "chromacell.js"), "run", "tiny.yaml", "--runners", "1", "--no-nats"];
    const { status, stderr } = spawnSync(process.execPath, command, {
      cwd: scratch,
      encoding: "utf8",
      // Threads take no flags from their parent, but they do read this variable.
      env: {
        ...process.env,
        NODE_OPTIONS: `--require ${JSON.stringify(join(root, "scripts", "save-bytecode.cjs"))}`,
      },
    });
    if (status !== 0) throw new Error(`The built command cannot run a campaign:\n${stderr}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
