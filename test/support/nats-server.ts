import { type ChildProcess, spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

/** Debian puts it in /usr/sbin, which is not on a user's PATH. */
export const NATS_SERVER = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"]
  .map((folder) => join(folder, process.platform === "win32" ? "nats-server.exe" : "nats-server"))
  .find(existsSync);

// The system gives ports from 32768 up to any socket that asks, so one of those could be taken before its server starts.
const FIRST_PORT = 10_000;
const PORT_COUNT = 22_000;
// Each process starts at its own place and goes on from there, so that tests side by side do not pick alike.
let portsTried = randomInt(PORT_COUNT);

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().on("error", () => resolve(false));
    server.listen(port, "127.0.0.1", () => server.close(() => resolve(true)));
  });
}

/** Loopback ports that were free a moment ago. */
export async function freePorts(count: number): Promise<number[]> {
  const ports: number[] = [];
  for (let tries = 0; ports.length < count; tries++) {
    if (tries === PORT_COUNT) throw new Error("No loopback port is free.");
    const port = FIRST_PORT + (portsTried++ % PORT_COUNT);
    if (await isFree(port)) ports.push(port);
  }
  return ports;
}

export interface ServerOptions {
  /** The text of a configuration file. The address, the port and the store's folder are set over it. */
  readonly config?: string;
  readonly jetstream?: boolean;
}

const running = new Set<NatsServer>();

/** A real nats-server on loopback, which keeps its port and its store across restarts. */
export class NatsServer {
  readonly folder = mkdtempSync(join(tmpdir(), "chromacell-nats-"));
  log = "";
  private child?: ChildProcess;

  private constructor(
    private readonly options: ServerOptions,
    readonly port: number,
  ) {}

  static async start(options: ServerOptions = {}): Promise<NatsServer> {
    const [port] = await freePorts(1);
    const server = new NatsServer(options, port);
    running.add(server);
    await server.restart();
    return server;
  }

  /** Servers that have chosen a leader. */
  static async startCluster(size = 3, config = ""): Promise<NatsServer[]> {
    const ports = await freePorts(size);
    const routes = ports.map((port) => `"nats://127.0.0.1:${port}"`);
    const servers = await Promise.all(
      ports.map((port, i) =>
        NatsServer.start({
          config: `${config}\nserver_name: n${i}\ncluster { name: test, listen: "127.0.0.1:${port}", routes: [${routes}] }`,
        }),
      ),
    );
    const deadline = Date.now() + 30_000;
    while (!servers.some(({ log }) => log.includes("new metadata leader"))) {
      if (Date.now() > deadline) throw new Error(`The cluster chose no leader:\n${servers[0].log}`);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    return servers;
  }

  static async stopAll(): Promise<void> {
    await Promise.all([...running].map((server) => server.stop()));
  }

  get url(): string {
    return `nats://127.0.0.1:${this.port}`;
  }

  get pid(): number | undefined {
    return this.child?.pid;
  }

  async kill(signal: NodeJS.Signals = "SIGKILL"): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (child?.kill(signal)) await once(child, "exit");
  }

  async restart({ loseStore = false } = {}): Promise<void> {
    await this.kill();
    const store = join(this.folder, "store");
    if (loseStore) rmSync(store, { recursive: true, force: true });
    const config = join(this.folder, "server.conf");
    writeFileSync(config, `${this.options.config ?? ""}\n`);
    const jetstream = this.options.jetstream === false ? [] : ["-js", "-sd", store];
    const args = ["-c", config, "-a", "127.0.0.1", "-p", String(this.port), ...jetstream];
    const child = spawn(NATS_SERVER ?? "nats-server", args, { stdio: ["ignore", "ignore", "pipe"] });
    this.child = child;
    this.log = "";
    await new Promise<void>((resolve, reject) => {
      child.on("error", reject).on("close", () => reject(new Error(`nats-server ended:\n${this.log}`)));
      child.stderr.on("data", (text) => {
        this.log += text;
        if (this.log.includes("Server is ready")) resolve();
      });
    });
  }

  async stop(): Promise<void> {
    running.delete(this);
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
