// The fault test at length, outside CI: node test/soak.js [FAULTS] [SEED]. A fault takes some seconds.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { root } from "../scripts/workspace.js";

const [faults = "100", seed = String(randomInt(1e9))] = process.argv.slice(2);
console.log(`${faults} faults, seed ${seed}`);
// With CI set, a missing nats-server fails the soak, and does not skip it.
const env = { ...process.env, CI: "true", CHROMACELL_FAULTS: faults, CHROMACELL_SEED: seed };
const command = "node scripts/setup.js && npx vitest run test/cluster/faults.test.ts";
process.exitCode = spawnSync(command, { cwd: root, env, shell: true, stdio: "inherit" }).status ?? 1;
