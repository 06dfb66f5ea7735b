// CHROMACELL_FAULTS and CHROMACELL_SEED make this the soak; see test/soak.js.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "@chromacell/random";
import { expect, it } from "vitest";
import { describeWithServer, NatsServer } from "../support/broker.ts";
import { CLI, type Running, sandbox } from "../support/cli.ts";
import { fingerprint } from "../support/fingerprint.ts";
import { cableTo } from "./cable.ts";
import { pacedScheme, progressed, watchRoll } from "./paced.ts";

const box = sandbox();
const random = new Random(Number(process.env.CHROMACELL_SEED ?? 1), 0, "faults");
const SOAK = Number(process.env.CHROMACELL_FAULTS ?? 0);

// Many small batches, each with rows.
box.write(
  "faults.yaml",
  `name: faults
layout: { rows: 5, columns: 5 }
schemes: [coloring, dynamic, ./paced.mjs]
trials: { replicates: 3, drops: 10 }
sweep: { users.perStation: { from: 1, to: 150, step: 1 } }`,
);
const { brake, release } = pacedScheme(box, 150);
const hasEnded = ({ child }: Running) => child.exitCode !== null || child.signalCode !== null;

/** A broker, two runners and a run, each a real process, with a cable between them and the broker. */
class Cluster {
  runners: Running[] = [];
  aggregator: Running;
  file: string;

  constructor(
    readonly server: NatsServer,
    readonly cable: Awaited<ReturnType<typeof cableTo>>,
  ) {}

  get broker() {
    return ["--nats", this.cable.url, "--ack-wait", "2"];
  }

  get runArguments() {
    return ["run", "faults.yaml", "--out", this.file, "--runners", "0", ...this.broker];
  }

  async startRunner() {
    const runner = box.start(["serve", "trial-runner", "--scheme", "paced.mjs", ...this.broker]);
    this.runners.push(runner);
    await runner.waitFor(/Serving/);
  }

  async startRun(file = this.file) {
    this.file = file;
    this.aggregator = box.start(this.runArguments);
    await this.progressed();
  }

  progressed() {
    return progressed(this.server.url, () => hasEnded(this.aggregator));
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
      return able[random.below(able.length)];
    });
    this.runners = this.runners.filter((other) => other !== runner);
    return runner;
  }

  async stopRun(signal: NodeJS.Signals) {
    this.aggregator.child.kill(signal);
    return this.aggregator.done;
  }
}

const FAULTS: Record<string, (cluster: Cluster) => Promise<unknown>> = {
  async "a killed runner"(cluster) {
    (await cluster.busyRunner()).child.kill("SIGKILL");
    await cluster.startRunner();
  },
  async "a runner stopped by SIGTERM"(cluster) {
    const runner = await cluster.busyRunner();
    runner.child.kill("SIGTERM");
    expect(await runner.done).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("Stopped by SIGTERM"),
    });
    await cluster.startRunner();
  },
  async "a frozen runner, which wakes when its batch is another's"(cluster) {
    const runner = await cluster.busyRunner();
    runner.child.kill("SIGSTOP");
    await sleep(2200 + random.below(1000));
    runner.child.kill("SIGCONT");
    cluster.runners.push(runner);
  },
  async "a killed aggregator"(cluster) {
    await cluster.stopRun("SIGKILL");
    await cluster.startRun();
  },
  async "Ctrl-C"(cluster) {
    const { status, stderr } = await cluster.stopRun("SIGINT");
    // A soak's run may have finished just before.
    if (!SOAK)
      expect([status, stderr]).toEqual([1, expect.stringMatching(/Stopped by SIGINT.*again to resume/)]);
    await cluster.startRun();
  },
  async "a full disk"(cluster) {
    await cluster.stopRun("SIGTERM");
    const limited = spawn(
      "sh",
      ["-c", 'ulimit -f 200; exec "$@"', "sh", process.execPath, CLI, ...cluster.runArguments],
      {
        cwd: box.folder,
        env: {},
      },
    );
    let stderr = "";
    limited.stderr.on("data", (text) => {
      stderr += text;
    });
    const [status] = await once(limited, "close");
    if (!SOAK || status !== 0)
      expect([status, stderr]).toEqual([1, expect.stringMatching(/disk is full.*resume/)]);
    await cluster.startRun();
  },
  "a restarted broker": ({ server }) => server.restart(),
  async "a broker that lost its store"({ server, aggregator }) {
    await server.restart({ loseStore: true });
    if (!SOAK) await aggregator.waitFor(/The broker has lost \d+ of this run's batches/);
  },
  "a cut connection": async ({ cable }) => cable.cut(),
};

/** Each fault once, in a seeded order; or for the soak, any at random. */
function schedule(): string[] {
  const names = Object.keys(FAULTS);
  if (SOAK) return Array.from({ length: SOAK }, () => names[random.below(names.length)]);
  return Array.from({ length: names.length }, () => names.splice(random.below(names.length), 1)[0]);
}

describeWithServer("a campaign under faults", () => {
  it("ends with the rows and views of an undisturbed run", { timeout: 240_000 + 60_000 * SOAK }, async () => {
    expect((await box.run(["run", "faults.yaml", "--out", "calm.duckdb", "--runners", "1"])).status).toBe(0);
    const calm = await fingerprint(box.path("calm.duckdb"));
    expect(calm.ledger).toMatch(/^1350 rows/);

    const server = await NatsServer.start();
    const cluster = new Cluster(server, await cableTo(server.port));
    const finish = async () => {
      const { status, stderr } = await cluster.aggregator.done;
      expect(status, stderr).toBe(0);
      expect(await fingerprint(box.path(cluster.file))).toEqual(calm);
      if (SOAK) console.log(`${cluster.file} equals the undisturbed run.`);
    };
    brake();
    await Promise.all([cluster.startRunner(), cluster.startRunner()]);
    await cluster.startRun("after-0.duckdb");
    for (const [i, name] of schedule().entries()) {
      // A soak outlasts one campaign, so it runs it again and again.
      if (SOAK && hasEnded(cluster.aggregator)) {
        await finish();
        await cluster.startRun(`after-${i}.duckdb`);
      }
      expect(hasEnded(cluster.aggregator), cluster.aggregator.stderr()).toBe(false);
      if (SOAK) console.log(`Fault ${i + 1}: ${name}`);
      await sleep(random.below(300));
      await FAULTS[name](cluster);
      await cluster.progressed();
    }
    release();
    await finish();
    expect(cluster.runners.filter(hasEnded)).toEqual([]);
  });
});
