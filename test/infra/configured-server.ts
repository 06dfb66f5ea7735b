import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { afterAll } from "vitest";
import { ROOT } from "../support/cli.ts";
import { freePorts, NATS_SERVER } from "../support/nats-server.ts";

export const PASSWORD = "p4ssw0rd";

const children: ChildProcess[] = [];

async function kill(child: ChildProcess): Promise<void> {
  if (child.kill("SIGKILL")) await once(child, "exit");
}

afterAll(() => Promise.all(children.map(kill)));

/** Starts a file of infra/nats as it stands, with only its variables to put it on free loopback ports. */
export async function configuredServer(file: string, variables: Record<string, string | undefined>) {
  const [port, monitorPort] = await freePorts(2);
  const child = spawn(NATS_SERVER, ["--config", join(ROOT, "infra/nats", file)], {
    env: {
      BROKER_LISTEN: `127.0.0.1:${port}`,
      BROKER_MONITOR: `127.0.0.1:${monitorPort}`,
      NATS_PASSWORD: PASSWORD,
      ...variables,
    },
    stdio: ["ignore", "ignore", "pipe"],
  });
  children.push(child);
  let log = "";
  await new Promise<void>((resolve, reject) => {
    child.on("error", reject).on("close", () => reject(new Error(`nats-server ended:\n${log}`)));
    child.stderr.on("data", (text) => {
      log += text;
      if (log.includes("Server is ready")) resolve();
    });
  });
  return {
    url: `nats://127.0.0.1:${port}`,
    log: () => log,
    monitor: async (path: string) => (await fetch(`http://127.0.0.1:${monitorPort}${path}`)).json(),
  };
}

export const login = (url: string) => ({ NATS_URL: url, NATS_USER: "chromacell", NATS_PASSWORD: PASSWORD });
