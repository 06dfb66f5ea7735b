// One writer at a time: among threads, and among machines whose locks are their own.
import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { queryResults, runCampaign } from "@chromacell/library";
import { readResults } from "@chromacell/store";
import { beforeAll, describe, expect, it } from "vitest";
import { notesOf } from "../packages/store/src/file/holder.ts";
import { Lease } from "../packages/store/src/file/lease.ts";
import { locate } from "../packages/store/src/file/locate.ts";
import { pacedScheme } from "./cluster/paced.ts";
import { ROOT, sandbox } from "./support/cli.ts";

const SMALL = "layout: { rows: 4, columns: 4 }";
const FIRST = `name: first\n${SMALL}\nschemes: [./paced.mjs]\ntrials: { replicates: 300, drops: 1 }`;
const SECOND = `name: second\n${SMALL}\nschemes: [static]\ntrials: { replicates: 20, drops: 1 }`;
const COUNTS = "SELECT scheme, count(*) AS n FROM summaries GROUP BY scheme ORDER BY scheme";
const BOTH = [
  { scheme: "paced", n: 300 },
  { scheme: "static", n: 20 },
];

function campaigns() {
  const box = sandbox();
  box.write("first.yaml", FIRST);
  box.write("second.yaml", SECOND);
  return { box, ...pacedScheme(box, 400) };
}

it("of many that ask for a lease at once, one gets it", async () => {
  const file = locate(sandbox().path("r.duckdb"));
  const asked = await Promise.allSettled(Array.from({ length: 8 }, () => Lease.take(file)));
  const leases = asked.flatMap(({ value }) => value ?? []);
  expect(leases).toHaveLength(1);
  leases[0].release();
  expect(notesOf(file.path)).toEqual([]);
});

it("of two threads that run into one file at once, the second is refused", async () => {
  const { box } = campaigns();
  const out = box.path("r.duckdb");
  await runCampaign(box.path("second.yaml"), { out, runners: 1 });
  const library = pathToFileURL(join(ROOT, "dist/index.js")).href;
  // The run that gets the file keeps it until the other has been refused.
  const isRefused = new Int32Array(new SharedArrayBuffer(4));
  const program = box.write(
    "thread.mjs",
    `import { parentPort, workerData } from "node:worker_threads";
    import { runCampaign } from "${library}";
    const { source, out, seed, isRefused } = workerData;
    const onLog = () => Atomics.wait(isRefused, 0, 0, 60_000);
    const outcome = await runCampaign(source, { out, runners: 1, set: ["seed=" + seed], onLog }).then(() => "ran", String);
    Atomics.store(isRefused, 0, 1);
    Atomics.notify(isRefused, 0);
    parentPort.postMessage(outcome);`,
  );
  const outcomes = await Promise.all(
    [5, 6].map(async (seed) => {
      const workerData = { source: box.path("second.yaml"), out, seed, isRefused };
      return (await once(new Worker(program, { workerData, execArgv: [] }), "message"))[0];
    }),
  );
  expect(outcomes.sort()).toEqual([expect.stringContaining("it is held by a Chromacell run"), "ran"]);
  expect(await queryResults(out, COUNTS)).toEqual([{ scheme: "static", n: 40 }]);
});

// Under this library a process has another host name, and locks that nobody else sees.
const OTHER_MACHINE = `#include <fcntl.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>
static int pass(int file, int command, void *argument) {
  return command == F_SETLK || command == F_SETLKW ? 0 : syscall(SYS_fcntl, file, command, argument);
}
int shim(int, int, void *) __asm__("fcntl");
int shim(int file, int command, void *argument) { return pass(file, command, argument); }
int shim64(int, int, void *) __asm__("fcntl64");
int shim64(int file, int command, void *argument) { return pass(file, command, argument); }
int gethostname(char *name, size_t size) { strncpy(name, "node-b", size); return 0; }`;

describe.runIf(process.platform === "linux" && spawnSync("cc", ["--version"]).status === 0)(
  "two machines",
  () => {
    const tools = sandbox();
    const there = { env: { LD_PRELOAD: tools.path("other.so") } };
    beforeAll(() => {
      execFileSync("cc", [
        "-shared",
        "-fPIC",
        "-o",
        tools.path("other.so"),
        tools.write("other.c", OTHER_MACHINE),
      ]);
    });

    /** Starts a slow run on the other machine. */
    async function startThere(flag) {
      const { box, brake, release } = campaigns();
      brake();
      const running = box.start(["run", "first.yaml", `--${flag}`, "r", "--runners", "1"], there);
      await running.waitFor(/[1-9]\d*%/);
      const runHere = (name, place = "r") =>
        runCampaign(box.path(name), { [flag]: box.path(place), runners: 1 });
      // This spares the wait until a silent holder's note is old enough.
      const age = (place = "r") => {
        for (const note of notesOf(locate(box.path(place)).path)) utimesSync(note, 0, 0);
      };
      return { box, running, release, runHere, age, results: box.path("r") };
    }

    describe.concurrent.each(["out", "folder"])("with --%s", (flag) => {
      it("the second run is refused, and so is a reader, until the first has died", async () => {
        const { box, running, release, runHere, age, results } = await startThere(flag);
        const held = `held by a Chromacell run (process ${running.child.pid} on node-b`;
        await expect(runHere("second.yaml")).rejects.toThrow(held);
        await expect(queryResults(results, COUNTS)).rejects.toThrow(held);
        running.child.kill("SIGKILL");
        await running.done;
        release();
        age();
        await runHere("second.yaml");
        await runHere("first.yaml");
        expect(await queryResults(results, COUNTS)).toEqual(BOTH);
        expect(readdirSync(box.folder, { recursive: true }).join()).not.toContain("holder");
      });

      it("a run that wakes after another has taken over stops, and harms nothing", async () => {
        const { running, release, runHere, age, results } = await startThere(flag);
        running.child.kill("SIGSTOP");
        await sleep(200);
        age();
        await runHere("second.yaml");
        release();
        running.child.kill("SIGCONT");
        expect(await running.done).toMatchObject({
          status: 1,
          stderr: expect.stringContaining("another run has taken it over"),
        });
        await runHere("first.yaml");
        expect(await queryResults(results, COUNTS)).toEqual(BOTH);
      });
    });

    it("a reader is told if the other machine wrote the file under it", async () => {
      const { box } = campaigns();
      await runCampaign(box.path("second.yaml"), { out: box.path("r.duckdb"), runners: 1 });
      const reading = readResults(box.path("r.duckdb"), async ({ query }) => {
        await query(COUNTS);
        expect(
          (await box.run(["run", "first.yaml", "--out", "r.duckdb", "--runners", "1"], there)).status,
        ).toBe(0);
      });
      await expect(reading).rejects.toThrow("a run wrote it while it was read");
    });
  },
);
