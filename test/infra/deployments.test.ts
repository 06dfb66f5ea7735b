// No container engine, Kubernetes or Slurm is needed: their commands run here as plain processes.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { directQueue, ORDERS } from "@chromacell/protocol";
import { expect, it, onTestFinished } from "vitest";
import { parseAllDocuments } from "yaml";
import { describeWithServer, freePorts } from "../support/broker.ts";
import { CLI, ROOT, sandbox } from "../support/cli.ts";
import { configuredServer, login } from "./configured-server.ts";

const box = sandbox();
const PATIENCE = { timeout: 60_000, interval: 100 };

const read = (file: string) =>
  parseAllDocuments(readFileSync(join(ROOT, "infra", file), "utf8"), { merge: true }).map((part) =>
    part.toJS(),
  );
const containerOf = (workload) => workload.spec.template.spec.containers[0];
const variablesOf = (workload) => Object.fromEntries(containerOf(workload).env.map((v) => [v.name, v.value]));

const [compose] = read("compose.yaml");
const [broker, service] = read("kubernetes/nats.yaml");
const [runners, scaler] = read("kubernetes/trial-runner.yaml");
const [aggregator, claim] = read("kubernetes/aggregator.yaml");
const triggers = scaler.spec.triggers.map(({ metadata }) => metadata);

it("gives the broker each variable of its configuration, in Compose and in Kubernetes", () => {
  const config = readFileSync(join(ROOT, "infra/nats/single.conf"), "utf8");
  const needed = config.match(/(?<=: \$)\w+/g).sort();
  expect(Object.keys(compose.services.nats.environment).sort()).toEqual(needed);
  expect(Object.keys(variablesOf(broker)).sort()).toEqual(needed);
});

it("points the pods and KEDA at the ports on which the broker listens", () => {
  const [{ namespace }] = read("kustomization.yaml");
  const { BROKER_LISTEN, BROKER_MONITOR } = variablesOf(broker);
  const [client, monitor] = service.spec.ports.map(({ port }) => port);
  expect([BROKER_LISTEN, BROKER_MONITOR]).toEqual([`0.0.0.0:${client}`, `0.0.0.0:${monitor}`]);
  const { name } = service.metadata;
  for (const pod of [runners, aggregator]) expect(variablesOf(pod).NATS_URL).toBe(`nats://${name}:${client}`);
  for (const trigger of triggers)
    expect(trigger.natsServerMonitoringEndpoint).toBe(`${name}.${namespace}.svc.cluster.local:${monitor}`);
});

it("mounts one volume of results in the run and its runners, in Compose and in Kubernetes", () => {
  const resultsMount = (workload) => {
    const { volumes } = workload.spec.template.spec;
    const { name } = volumes.find(
      (volume) => volume.persistentVolumeClaim?.claimName === claim.metadata.name,
    );
    return containerOf(workload).volumeMounts.find((mount) => mount.name === name).mountPath;
  };
  expect(claim.spec.accessModes).toEqual(["ReadWriteMany"]);
  expect(containerOf(runners).args).toContain(`--results-root=${resultsMount(runners)}`);
  expect(containerOf(aggregator).args).toContain(`--folder=${resultsMount(aggregator)}/results`);

  const { cli, "trial-runner": runner } = compose.services;
  expect([runner.user, runner.volumes]).toEqual([cli.user, cli.volumes]);
  expect(runner.command).toContain(`--results-root=${runner.volumes[0].split(":").at(-1)}`);
});

// By a CSI driver's default fsGroupPolicy, Kubernetes applies fsGroup only to ReadWriteOnce volumes.
it.runIf(process.getuid?.() === 0)("lets the image's user write a volume that fsGroup left to root", () => {
  const [, uid, gid] = /^USER (\d+):(\d+)$/m
    .exec(readFileSync(join(ROOT, "infra/Dockerfile"), "utf8"))
    .map(Number);
  const [{ command, securityContext, volumeMounts }] = aggregator.spec.template.spec.initContainers;
  expect(containerOf(aggregator).volumeMounts).toEqual(expect.arrayContaining(volumeMounts));
  expect(securityContext).toMatchObject({ runAsNonRoot: false, capabilities: { add: ["CHOWN"] } });

  const volume = box.path("volume");
  mkdirSync(volume);
  for (const folder of [box.folder, volume]) chmodSync(folder, 0o755);
  const [program, ...args] = command.map((word) => word.replace(volumeMounts[0].mountPath, volume));
  const prepare = (user) => spawnSync(program, args, { uid: user }).status;
  const canWrite = () => spawnSync("mkdir", [join(volume, "results")], { uid, gid }).status === 0;
  // An NFS server that turns root into nobody must not keep the Job from starting.
  expect([prepare(65_534), canWrite()]).toEqual([0, false]);
  expect([prepare(securityContext.runAsUser), canWrite()]).toEqual([0, true]);
});

it("has KEDA watch the queue of this model's built-in schemes", () => {
  expect(triggers.map(({ consumer }) => consumer)).toEqual([directQueue().lane]);
});

describeWithServer("the deployments' commands", () => {
  it("show KEDA a queue with no runner, pass the probes, and finish the Job's campaign", async () => {
    const server = await configuredServer("single.conf", { BROKER_STORE: box.path("kubernetes") });
    const env = login(server.url);
    // What KEDA's nats-jetstream scaler asks for, and adds up.
    const consumerOf = async (trigger) => {
      const { account_details } = await server.monitor(
        `/jsz?acc=${trigger.account}&consumers=true&config=true`,
      );
      return account_details
        .find(({ name }) => name === trigger.account)
        .stream_detail.find(({ name }) => name === trigger.stream)
        .consumer_detail.find(({ name }) => name === trigger.consumer);
    };
    const lag = async (trigger) => {
      const { num_pending, num_ack_pending } = await consumerOf(trigger);
      return num_pending + num_ack_pending;
    };

    box.write(
      "campaign.yaml",
      "name: job\ntrials: { replicates: 2, drops: 1 }\nsweep: { users.perStation: [1, 2, 3, 4, 5] }",
    );
    const jobArguments = containerOf(aggregator).args.map((word) => word.replace(/\/(campaign|data)\//, ""));
    const job = box.start(jobArguments, { env });
    await expect.poll(() => lag(triggers[0]), PATIENCE).toBeGreaterThan(Number(triggers[0].lagThreshold));

    const { args, ports, livenessProbe, readinessProbe } = containerOf(runners);
    const [port] = await freePorts(1);
    const onLoopback = args.map((word) =>
      word.replace(`0.0.0.0:${ports[0].containerPort}`, `127.0.0.1:${port}`).replace("=/data", "=."),
    );
    expect(onLoopback).toContain(`--metrics=127.0.0.1:${port}`);
    const pod = box.start(onLoopback, { env });
    await pod.waitFor(/Serving/);
    for (const { httpGet } of [livenessProbe, readinessProbe])
      expect((await fetch(`http://127.0.0.1:${port}${httpGet.path}`)).status).toBe(200);

    expect(await job.done).toMatchObject({ status: 0 });
    expect(readdirSync(box.path("results/user_results"))).not.toEqual([]);
    expect(pod.stderr()).not.toContain("through the broker");
    for (const trigger of triggers) await expect.poll(() => lag(trigger), PATIENCE).toBe(0);
    pod.child.kill("SIGTERM");
    expect(await pod.done).toMatchObject({ status: 0 });

    // Where the consumer has expired, KEDA takes the stream's last sequence number for the lag, and wakes the pool.
    const expiryOf = async (consumer) =>
      (await consumerOf({ ...triggers[0], consumer })).config.inactive_threshold;
    expect(await expiryOf(triggers[0].consumer)).toBeUndefined();
    expect(await expiryOf(ORDERS.lane)).toBeGreaterThan(0);
  });

  it.skipIf(process.platform === "win32")("serve a Slurm task's cores, and stop on its SIGTERM", async () => {
    const server = await configuredServer("single.conf", { BROKER_STORE: box.path("slurm") });
    const task = spawn("bash", [join(ROOT, "infra/slurm/runners.sbatch"), "--log-format=json"], {
      cwd: box.folder,
      env: { PATH: process.env.PATH, ...login(server.url), CHROMACELL: CLI, SLURM_CPUS_PER_TASK: "2" },
    });
    onTestFinished(() => void task.kill("SIGKILL"));
    let log = "";
    task.stderr.on("data", (text) => {
      log += text;
    });
    await expect.poll(() => log, PATIENCE).toMatch(/"Serving as .*trial-runner, on 2 threads/);
    task.kill("SIGTERM");
    expect(await once(task, "exit")).toEqual([0, null]);
  });
});
