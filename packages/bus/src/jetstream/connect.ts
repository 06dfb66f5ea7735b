import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import { decodeText, InputError, messageOf } from "@chromacell/text";
import {
  type ConnectionOptions,
  connect as connectNats,
  credsAuthenticator,
  type NatsConnection,
} from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { BusError } from "../bus.ts";
import type { NatsOptions } from "../nats-options.ts";

/** The time to connect. It is divided among the URLs, so that a run with no broker says so within 10 s. */
const CONNECT_MS = 6000;

function parseUrl(text: string): URL {
  const whole = text.includes("://") ? text : `nats://${text}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  const isPlain = url && ["", "/"].includes(url.pathname + url.search + url.hash);
  if (isPlain && url.hostname && ["nats:", "tls:"].includes(url.protocol)) return url;
  // The text is not repeated, as it may hold a password.
  throw new InputError(
    "The broker's URL is not of the form nats://HOST:PORT or tls://HOST:PORT. " +
      "Put commas between several, and percent-encode a password in one.",
  );
}

function read(what: string, path: string | undefined): string | undefined {
  try {
    return path ? decodeText(readFileSync(path)).replaceAll("\r\n", "\n") : undefined;
  } catch (error) {
    // The path is not repeated either: a variable meant for a path may hold the secret itself.
    throw new InputError(
      `Cannot read the NATS ${what} file (${(error as NodeJS.ErrnoException).code}). Check its path.`,
    );
  }
}

function percentDecode(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    return text;
  }
}

function credentials(options: NatsOptions, urls: readonly URL[]): ConnectionOptions {
  const creds = read("creds", options.creds);
  if (creds !== undefined) {
    if (!/BEGIN NATS USER JWT[\s\S]+BEGIN USER NKEY SEED/.test(creds))
      throw new InputError(
        "The NATS creds file holds no user JWT and seed. Make one with `nsc generate creds`.",
      );
    return { authenticator: credsAuthenticator(new TextEncoder().encode(`${creds.trim()}\n`)) };
  }
  if (options.token) return { token: options.token };
  const inUrl = urls.find((url) => url.username);
  const user = options.user || percentDecode(inUrl?.username ?? "");
  const pass = options.password || percentDecode(inUrl?.password ?? "");
  if (pass && !user) throw new InputError("A NATS password needs a user. Give --nats-user or NATS_USER.");
  // A name alone is a token, as in the other NATS clients.
  return pass ? { user, pass } : { token: user };
}

/** The client expects a certificate for "localhost" whenever it dials an IP address, so this checks the address instead. */
function identityCheck(urls: readonly URL[]): typeof checkServerIdentity {
  const hosts = urls.map(({ hostname }) => hostname.replace(/^\[|\]$/g, ""));
  const meant = hosts.filter((host) => isIP(host) || host === "localhost");
  return (host: string, certificate: PeerCertificate) => {
    const names = host === "localhost" && meant.length > 0 ? meant : [host];
    const faults = names.map((name) => checkServerIdentity(name, certificate));
    return faults.includes(undefined) ? undefined : faults[0];
  };
}

function tls(options: NatsOptions, urls: readonly URL[]): ConnectionOptions {
  const files = {
    ca: read("CA", options.ca),
    cert: read("certificate", options.cert),
    key: read("key", options.key),
  };
  if (!files.cert !== !files.key)
    throw new InputError("A client certificate needs both --nats-cert and --nats-key.");
  const required = files.ca || files.cert || urls.some((url) => url.protocol === "tls:");
  // The client passes options that it does not know, such as this check, on to Node's TLS.
  const settings = { ...files, checkServerIdentity: identityCheck(urls) };
  return required ? { tls: settings } : {};
}

function explain(error: unknown, where: string): BusError {
  const cause = messageOf(error);
  const busError = (message: string): BusError => new BusError({ message });
  if (/authoriz|authenticat/i.test(cause))
    return busError(
      `The broker at ${where} refused the credentials. Check the user and password, token or creds file.`,
    );
  if (/certificate|tls|ssl|altname/i.test(cause))
    return busError(
      `TLS with the broker at ${where} failed: ${cause.split("\n")[0]}. Check --nats-ca, --nats-cert and --nats-key.`,
    );
  // A server that wants a client certificate hangs up without a word.
  if (/timeout/i.test(cause))
    return busError(
      `No NATS server answers in time at ${where}. Check the URL and the network; if it asks for a client certificate, give --nats-cert and --nats-key.`,
    );
  return busError(
    `No NATS server answers at ${where} (${cause || "no route"}). Check the URL, or start one with "nats-server -js".`,
  );
}

export interface Connection {
  readonly nats: NatsConnection;
  /** The servers, with no credentials: fit for a log. */
  readonly where: string;
}

function connectionOptions(options: NatsOptions): ConnectionOptions {
  const urls = options.url.split(",").map((text) => parseUrl(text.trim()));
  return {
    servers: urls.map((url) => `${url.hostname}:${url.port || 4222}`),
    name: "chromacell",
    timeout: Math.max(1000, CONNECT_MS / urls.length),
    maxReconnectAttempts: -1,
    reconnectTimeWait: 500,
    pingInterval: 5000,
    maxPingOut: 3,
    // The client otherwise records a stack trace for each request.
    noAsyncTraces: true,
    ...credentials(options, urls),
    ...tls(options, urls),
  };
}

/** A connection that fails fast at first, and afterwards reconnects for ever. */
export function connect(options: NatsOptions): Effect.Effect<Connection, BusError | InputError, Scope.Scope> {
  return Effect.gen(function* () {
    const settings = yield* Effect.try({
      try: () => connectionOptions(options),
      catch: (error) => error as InputError,
    });
    const where = [settings.servers].flat().join(", ");
    const nats = yield* Effect.acquireRelease(
      Effect.tryPromise({ try: () => connectNats(settings), catch: (error) => explain(error, where) }),
      // The flush carries the last acknowledgements and hand-backs.
      (nats) =>
        Effect.tryPromise(() => nats.flush()).pipe(
          Effect.interruptible,
          Effect.timeout(1000),
          Effect.ignore,
          Effect.andThen(Effect.promise(() => nats.close())),
        ),
    );
    return { nats, where };
  });
}
