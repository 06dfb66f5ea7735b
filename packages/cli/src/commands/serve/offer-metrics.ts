import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { WorkerReport } from "@chromacell/protocol";
import { InputError } from "@chromacell/text";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";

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
  ["chromacell_threads", "gauge", "threads", "Threads that host the service."],
  ["chromacell_busy", "gauge", "busy", "Batches in hand."],
  ["chromacell_batches_total", "counter", "batches", "Batches handled."],
  ["chromacell_failures_total", "counter", "failures", "Batches that failed or were malformed."],
  ["chromacell_drops_total", "counter", "drops", "Drops simulated."],
] as const;

/** The body of /metrics, in the Prometheus text format. */
function metrics({ reports, isConnected }: Health): string {
  const family = (name: string, type: string, help: string, samples: readonly string[]): string =>
    [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...samples.map((sample) => name + sample), ""].join(
      "\n",
    );
  const { user, system } = process.cpuUsage();
  const all = reports();
  return [
    ...PER_SERVICE.map(([name, type, field, help]) =>
      family(
        name,
        type,
        help,
        all.map((report) => `{service="${report.service}"} ${report[field]}`),
      ),
    ),
    family("chromacell_broker_connected", "gauge", "1 while the broker is reachable.", [
      ` ${Number(isConnected())}`,
    ]),
    family("process_cpu_seconds_total", "counter", "Processor time.", [` ${(user + system) / 1e6}`]),
    family("process_resident_memory_bytes", "gauge", "Resident memory.", [` ${process.memoryUsage.rss()}`]),
  ].join("");
}

function answer(path: string, health: Health): [status: number, body: string] {
  if (path === "/metrics") return [200, metrics(health)];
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
    const server = createServer((request, response) => {
      const [status, body] = answer(request.url?.split("?")[0] ?? "", health);
      response.writeHead(status, { "content-type": "text/plain; version=0.0.4; charset=utf-8" }).end(body);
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
