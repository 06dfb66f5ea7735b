import { fileURLToPath } from "node:url";

/** Options for a process that is killed at a step of `die-at.cjs`, once that has come `count` times. */
export const dyingAt = (step, count = 1) => ({
  env: {
    NODE_OPTIONS: `--require ${JSON.stringify(fileURLToPath(new URL("die-at.cjs", import.meta.url)))}`,
    DIE_AT: step,
    DIE_AFTER: String(count),
  },
});
