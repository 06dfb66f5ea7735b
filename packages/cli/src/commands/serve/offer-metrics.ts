import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { WorkerReport } from "@chromacell/protocol";
import { InputError } from "@chromacell/text";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { Counter, Gauge, prometheusContentType, Registry } from "prom-client";

interface Address {
  readonly host: string;
  readonly port: number;
}

interface Health {
  readonly reports: () => readonly WorkerReport[];
  readonly isConnected: () => boolean;
}

/** Reads the value of `--metrics`. A port with no host listens on loopback. */
export function parseAddress(text: string): Address {
  const [, bracketed, named, port] = /^(?:\[(.+)\]:|([^:]*):)?(\d{1,5})$/.exec(text) ?? [];
  if (port === undefined || Number(port) > 65_535)
    throw new InputError(`--metrics takes a port or HOST:PORT, such as 9464 or 0.0.0.0:9464, not "${text}".`);
  return { host: bracketed || named || "127.0.0.1", port: Number(port) };
}

const PER_SERVICE = [
  ["chromacell_threads", Gauge, "threads", "Threads that host the service."],
  ["chromacell_busy", Gauge, "busy", "Batches in hand."],
  ["chromacell_batches_total", Counter, "batches", "Batches handled."],
  ["chromacell_failures_total", Counter, "failures", "Batches that failed or were malformed."],
  ["chromacell_drops_total", Counter, "drops", "Drops simulated."],
] as const;

/** The threads keep the counts, so each scrape fills a new registry from their reports. */
function metrics({ reports, isConnected }: Health): Promise<string> {
  const registers = [new Registry()];
  const all = reports();
  for (const [name, Metric, field, help] of PER_SERVICE) {
    const metric = new Metric({ name, help, labelNames: ["service"], registers });
    for (const report of all) metric.inc({ service: report.service }, report[field]);
  }
  const { user, system } = process.cpuUsage();
  for (const [name, Metric, value, help] of [
    ["chromacell_broker_connected", Gauge, Number(isConnected()), "1 while the broker is reachable."],
    ["process_cpu_seconds_total", Counter, (user + system) / 1e6, "Processor time."],
    ["process_resident_memory_bytes", Gauge, process.memoryUsage.rss(), "Resident memory."],
  ] as const)
    new Metric({ name, help, registers }).inc(value);
  return registers[0].metrics();
}

async function answer(path: string, health: Health): Promise<[status: number, body: string]> {
  if (path === "/metrics") return [200, await metrics(health)];
  if (path === "/livez") return [200, "ok\n"];
  if (path === "/healthz") return health.isConnected() ? [200, "ok\n"] : [503, "the broker is away\n"];
  return [404, "Try /healthz, /livez or /metrics.\n"];
}

/** Answers health checks and scrapes until the scope closes. */
export function offerMetrics(
  { host, port }: Address,
  health: Health,
): Effect.Effect<void, Error, Scope.Scope> {
  const listen = Effect.async<Server, Error>((resume) => {
    const server = createServer(async (request, response) => {
      const [status, body] = await answer(request.url?.split("?")[0] ?? "", health);
      response.writeHead(status, { "content-type": prometheusContentType }).end(body);
    });
    server.on("error", ({ code }: NodeJS.ErrnoException) =>
      resume(
        Effect.fail(
          new Error(`Cannot offer metrics on ${host}:${port} (${code}). Give --metrics another address.`),
        ),
      ),
    );
    server.listen(port, host, () => resume(Effect.succeed(server)));
  });
  const close = (server: Server): Effect.Effect<void> =>
    Effect.sync(() => server.close().closeAllConnections());
  return Effect.flatMap(Effect.acquireRelease(listen, close), (server) => {
    const bound = (server.address() as AddressInfo).port;
    return Effect.logInfo(
      `Health and metrics are at http://${host.includes(":") ? `[${host}]` : host}:${bound}/metrics`,
    );
  });
}
