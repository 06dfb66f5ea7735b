// A campaign on real processes, and the faults that may befall them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "@chromacell/random";
import { expect, onTestFinished } from "vitest";
import { NatsServer } from "../support/broker.ts";
import { CLI, type Running, sandbox } from "../support/cli.ts";
import { fingerprint } from "../support/fingerprint.ts";
import { expectNoStrays } from "../support/folder.ts";
import { cableTo } from "./cable.ts";
import { dyingAt } from "./dying.ts";
import { pacedScheme, progressed, watchRoll } from "./paced.ts";

// Many small points, each with rows.
const CAMPAIGN = `name: faults
layout: { rows: 5, columns: 5 }
schemes: [coloring, dynamic, ./paced.mjs]
trials: { replicates: 3, drops: 10 }
sweep: { users.perStation: { from: 1, to: 150, step: 1 } }`;

const hasEnded = ({ child }: Pick<Running, "child">) => child.exitCode !== null || child.signalCode !== null;

/** A broker, two runners and a run, each a real process, with a cable between them and the broker. */
class Cluster {
  readonly box = sandbox();
  readonly random: Random;
  runners: Running[] = [];
  server: NatsServer;
  cable: Awaited<ReturnType<typeof cableTo>>;
  aggregator: Running;
  results: string;

  /** In a soak a run may end at any moment, and so cannot be expected to notice a fault. */
  constructor(
    readonly kind: "file" | "folder",
    readonly isSoak: boolean,
    seed: number,
  ) {
    this.random = new Random(seed, 0, "faults");
  }

  get broker() {
    return ["--nats", this.cable.url, "--ack-wait", "2"];
  }

  get runArguments() {
    const place = [this.kind === "file" ? "--out" : "--folder", this.results];
    return ["run", "faults.yaml", ...place, "--runners", "0", ...this.broker];
  }

  /** The runners see the shared storage under another name than the run does, as they would on another machine. */
  serveArguments(services = []) {
    return ["serve", ...services, "--scheme", "paced.mjs", "--results-root", "mount", ...this.broker];
  }

  /** Most host all three services, and some only the trial runner. */
  async startRunner(isApart = this.random.below(3) === 0) {
    const runner = this.box.start(this.serveArguments(isApart ? ["trial-runner"] : []));
    this.runners.push(runner);
    await runner.waitFor(/Serving/);
  }

  async startRun(results = this.results) {
    this.results = results;
    this.aggregator = this.box.start(this.runArguments);
    await this.progressed();
  }

  /** Starts the command with a limit on the size of its files, in blocks of 512 bytes. */
  startLimited(blocks, args) {
    const script = `ulimit -f ${blocks}; exec "$@"`;
    const child = spawn("sh", ["-c", script, "sh", process.execPath, CLI, ...args], {
      cwd: this.box.folder,
      env: {},
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    const started = { child, stderr: "", closed: once(child, "close") };
    child.stderr.on("data", (text) => {
      started.stderr += text;
    });
    return started;
  }

  progressed() {
    return progressed(this.server.url, () => hasEnded(this.aggregator));
  }

  /** Waits until something holds, or the run has ended. */
  async until(holds) {
    while (!holds() && !hasEnded(this.aggregator)) await sleep(50);
    if (!this.isSoak) expect(holds(), this.aggregator.stderr()).toBe(true);
  }

  /** Takes out of the list a runner that holds a batch, unless the run is over. */
  async busyRunner() {
    const runner = await watchRoll(this.server.url, ({ members }) => {
      const busy = members
        .filter(({ workers }) => workers.some(({ busy }) => busy > 0))
        .map(({ name }) => name);
      const able = this.runners.filter(
        ({ child }) => hasEnded(this.aggregator) || busy.some((name) => name.endsWith(`/${child.pid}`)),
      );
      return able[this.random.below(able.length)];
    });
    this.runners = this.runners.filter((other) => other !== runner);
    return runner;
  }

  async stopRun(signal: NodeJS.Signals) {
    this.aggregator.child.kill(signal);
    return this.aggregator.done;
  }

  async killRunAt(step, renames = 1) {
    await this.stopRun("SIGTERM");
    const { signal, status } = await this.box.run(this.runArguments, dyingAt(step, renames));
    if (!this.isSoak || status !== 0) expect(signal).toBe("SIGKILL");
    await this.startRun();
  }
}

type Faults = Record<string, (cluster: Cluster) => Promise<unknown>>;

export const RUNNER_FAULTS: Faults = {
  async "a killed runner"(cluster) {
    (await cluster.busyRunner()).child.kill("SIGKILL");
    await cluster.startRunner();
  },
  async "a frozen runner, which wakes when its batch is another's"(cluster) {
    const runner = await cluster.busyRunner();
    runner.child.kill("SIGSTOP");
    await sleep(2200 + cluster.random.below(cluster.isSoak ? 8000 : 1000));
    runner.child.kill("SIGCONT");
    cluster.runners.push(runner);
  },
};

export const RUN_FAULTS: Faults = {
  async "a runner stopped by SIGTERM"(cluster) {
    const runner = await cluster.busyRunner();
    runner.child.kill("SIGTERM");
    expect(await runner.done).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("Stopped by SIGTERM"),
    });
    await cluster.startRunner();
  },
  async "a killed aggregator"(cluster) {
    await cluster.stopRun("SIGKILL");
    await cluster.startRun();
  },
  async "Ctrl-C"(cluster) {
    const { status, stderr } = await cluster.stopRun("SIGINT");
    if (!cluster.isSoak)
      expect([status, stderr]).toEqual([1, expect.stringMatching(/Stopped by SIGINT.*again to resume/)]);
    await cluster.startRun();
  },
  async "a full disk"(cluster) {
    await cluster.stopRun("SIGTERM");
    const limited = cluster.startLimited(200, cluster.runArguments);
    const [status] = await limited.closed;
    if (!cluster.isSoak || status !== 0)
      expect([status, limited.stderr]).toEqual([1, expect.stringMatching(/disk is full.*resume/)]);
    await cluster.startRun();
  },
  "a restarted broker": ({ server }) => server.restart(),
  async "a broker that lost its store"({ server, aggregator, isSoak }) {
    await server.restart({ loseStore: true });
    if (!isSoak) await aggregator.waitFor(/The broker has lost \d+ of this run's batches/);
  },
  "a cut connection": async ({ cable }) => cable.cut(),
};

export const FOLDER_FAULTS: Faults = {
  async "a runner killed between writing and telling"(cluster) {
    const doomed = cluster.box.start(cluster.serveArguments(), dyingAt("written"));
    await cluster.until(() => hasEnded(doomed));
    doomed.child.kill("SIGKILL");
  },
  "an aggregator killed before renaming": (cluster) => cluster.killRunAt("received"),
  "an aggregator killed between renaming and committing": (cluster) =>
    cluster.killRunAt("renamed", 1 + cluster.random.below(6)),
  async "shared storage that is full for a runner"(cluster) {
    const limited = cluster.startLimited(2, cluster.serveArguments());
    await cluster.until(() => /cannot be written \(EFBIG.*through the broker/.test(limited.stderr));
    await sleep(cluster.random.below(2000));
    limited.child.kill("SIGTERM");
    await limited.closed;
  },
  async "shared storage that goes away for the runners"(cluster) {
    rmSync(cluster.box.path("mount"));
    await sleep(1000 + cluster.random.below(2000));
    symlinkSync("shared", cluster.box.path("mount"));
  },
  async "shared storage that goes away for everyone"(cluster) {
    const { box, aggregator, isSoak } = cluster;
    renameSync(box.path("shared"), box.path("away"));
    const { status, stderr } = await aggregator.done;
    if (!isSoak) expect([status, stderr]).toEqual([1, expect.stringMatching(/again to resume/)]);
    renameSync(box.path("away"), box.path("shared"));
    await cluster.startRun();
  },
};

/** Runs the campaign under faults: each once in a seeded order, or for a soak, `count` drawn at random. */
export async function expectUnharmed(kind, faults: Faults, { count = 0, seed = 1 } = {}) {
  const cluster = new Cluster(kind, count > 0, seed);
  const { box, random } = cluster;
  const names = Object.keys(faults);
  const schedule = Array.from({ length: count || names.length }, () =>
    count ? names[random.below(names.length)] : names.splice(random.below(names.length), 1)[0],
  );
  box.write("faults.yaml", CAMPAIGN);
  const { brake, release } = pacedScheme(box, count ? 400 : 1000);
  mkdirSync(box.path("shared"));
  symlinkSync("shared", box.path("mount"));
  expect((await box.run(["run", "faults.yaml", "--out", "calm.duckdb", "--runners", "1"])).status).toBe(0);
  const calm = await fingerprint(box.path("calm.duckdb"));
  expect(calm.ledger).toMatch(/^1350 rows/);

  cluster.server = await NatsServer.start();
  cluster.cable = await cableTo(cluster.server.port);
  const finish = async () => {
    const { status, stderr } = await cluster.aggregator.done;
    expect(status, stderr).toBe(0);
    expect(await fingerprint(box.path(cluster.results))).toEqual(calm);
    if (kind === "folder") await expectNoStrays(box.path(cluster.results));
    if (count) console.log(`${cluster.results} equals the undisturbed run.`);
  };
  brake();
  await Promise.all([cluster.startRunner(false), cluster.startRunner(true)]);
  await cluster.startRun("shared/after-0");
  for (const [i, name] of schedule.entries()) {
    // A soak outlasts one campaign, so it runs it again and again.
    if (count && hasEnded(cluster.aggregator)) {
      await finish();
      await cluster.startRun(`shared/after-${i}`);
    }
    expect(hasEnded(cluster.aggregator), cluster.aggregator.stderr()).toBe(false);
    if (count) console.log(`Fault ${i + 1}: ${name}`);
    await sleep(random.below(300));
    await faults[name](cluster);
    await cluster.progressed();
  }
  release();
  await finish();
  expect(cluster.runners.filter(hasEnded)).toEqual([]);
}
