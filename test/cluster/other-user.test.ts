import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, mkdirSync } from "node:fs";
import { queryResults } from "@chromacell/store";
import { expect, it } from "vitest";
import { describeWithBroker, startBroker } from "../support/broker.ts";
import { CLI, sandbox } from "../support/cli.ts";

const SHARED_GROUP = 4000;
const canChangeUser =
  process.getuid?.() === 0 &&
  spawnSync(process.execPath, [CLI, "--version"], { uid: 4001, gid: 4001 }).status === 0;

const box = sandbox();
const as = (uid, gid, umask) => {
  const become = `if (require("node:worker_threads").isMainThread) {
    process.umask(${umask}); process.setgroups([${SHARED_GROUP}]); process.setgid(${gid}); process.setuid(${uid}); }`;
  return { env: { NODE_OPTIONS: `--require ${box.write(`${uid}.cjs`, become)}` } };
};

describeWithBroker("a runner of another user, with the umask 077", () => {
  it.runIf(canChangeUser)(
    "stops the run at its first batch with the mend, and after that writes its parts",
    async () => {
      chmodSync(box.folder, 0o755);
      mkdirSync(box.path("results"));
      chownSync(box.path("results"), 4001, SHARED_GROUP);
      box.write(
        "c.yaml",
        "name: c\nlayout: { rows: 4, columns: 4 }\nschemes: [static]\ntrials: { replicates: 4, drops: 1 }",
      );
      const broker = ["--nats", await startBroker()];
      const runner = box.start(
        ["serve", "--threads", "1", "--results-root", "results", ...broker],
        as(4002, 4002, 0o77),
      );
      const run = (mode) => {
        chmodSync(box.path("results"), mode);
        return box.run(
          ["run", "c.yaml", "--folder", "results", "--runners", "0", ...broker],
          as(4001, SHARED_GROUP, 0o22),
        );
      };
      expect(await run(0o770)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/runner of user 4002 .* may not read.*chmod g\+rwxs/),
      });
      const { status, stderr } = await run(0o2770);
      expect(status, stderr).toBe(0);
      expect(runner.stderr()).not.toContain("through the broker");
      expect(await queryResults(box.path("results"), "FROM summaries")).toHaveLength(4);
    },
  );
});
