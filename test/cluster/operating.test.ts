import { directQueue, TOPOLOGIES } from "@chromacell/protocol";
import { connect } from "@nats-io/transport-node";
import { expect, it, onTestFinished, vi } from "vitest";
import { describeWithServer, NatsServer } from "../support/broker.ts";
import { sandbox } from "../support/cli.ts";

const box = sandbox();
box.write("c.yaml", "name: watched\nschemes: [static]\ntrials: { replicates: 5, drops: 3 }");

async function operator(url) {
  const nats = await connect({ servers: url, reconnect: false });
  onTestFinished(() => nats.close());
  return nats;
}

describeWithServer("operating a broker", () => {
  it("shows a run that waits for a trial runner, its queue, and a worker of another version by name", async () => {
    const { url } = await NatsServer.start();
    const stranger = JSON.stringify({ name: "node-7/42", protocol: 2, model: 99 });
    (await operator(url)).subscribe("chromacell.roll-call", {
      callback: (_, call) => void (call.respond(stranger) && call.respond("{")),
    });
    const run = box.start(["run", "c.yaml", "--nats", url, "--runners", "0", "--log-format", "json"]);
    await run.waitFor(/Waiting for a trial-runner\. Start one with: chromacell serve trial-runner/);
    await run.waitFor(/Refusing the worker node-7\/42: it has model version 99/);

    const { stdout } = await box.run(["status", "--nats", url]);
    expect(stdout).toMatch(new RegExp(`watched +\\S+/${run.child.pid} +0% .* a trial-runner\n`));
    expect(stdout).toMatch(/pattern-builder +1 +0 +\d /);
    expect(stdout).toMatch(/Refused: node-7\/42, which has model version 99/);
    expect(stdout).toMatch(/patterns +model-\d+ +[1-5] +0\n/);
    expect(stdout).toMatch(/orders +model-\d+-direct +[1-5] +0\n/);

    run.child.kill("SIGTERM");
    const { status, stderr } = await run.done;
    const lines = stderr
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect([status, lines.at(-1)]).toEqual([
      1,
      { time: expect.any(String), level: "error", message: expect.stringMatching(/SIGTERM.*resume/) },
    ]);
    const after = JSON.parse((await box.run(["status", "--nats", url, "--format", "json"])).stdout);
    expect([after.runs, after.queues.filter(({ waiting }) => waiting > 0)]).toEqual([[], []]);
  });

  it("serves on after malformed messages, counts its work in its metrics, and is unhealthy with no broker", async () => {
    const server = await NatsServer.start();
    const worker = box.start(["serve", "--nats", server.url, "--metrics", "0"]);
    const [, address] = await worker.waitFor(/(http:\/\/127\.0\.0\.1:\d+)\/metrics/);
    const nats = await operator(server.url);
    for (const [stage, lane] of [
      ["orders", directQueue().lane],
      ["topologies", TOPOLOGIES.lane],
    ]) {
      await vi.waitFor(
        () => nats.request(`chromacell.v2.${stage}.${lane}.nobody.0`, "\x1b[31m not a frame"),
        30_000,
      );
      await worker.waitFor(new RegExp(`Dropped a malformed message from the ${stage} queue`));
    }
    expect(
      (await box.run(["run", "c.yaml", "--out", "served.duckdb", "--nats", server.url, "--runners", "0"]))
        .status,
    ).toBe(0);

    const metrics = await (await fetch(`${address}/metrics`)).text();
    expect(metrics).toContain("# TYPE chromacell_drops_total counter\n");
    expect(metrics).toContain('chromacell_drops_total{service="trial-runner"} 15\n');
    expect(metrics).toContain('chromacell_failures_total{service="pattern-builder"} 1\n');
    const statusOf = async (path) => (await fetch(address + path)).status;
    expect(await statusOf("/healthz")).toBe(200);
    await server.kill();
    await worker.waitFor(/Lost the broker/);
    expect([await statusOf("/healthz"), await statusOf("/livez")]).toEqual([503, 200]);
    worker.child.kill("SIGTERM");
    expect((await worker.done).status).toBe(0);
  });
});
