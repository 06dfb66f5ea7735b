import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "bin", "chromacell.js");

export interface Outcome {
  /** Null if a signal ended it. */
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Running {
  readonly child: ChildProcess;
  readonly done: Promise<Outcome>;
  stdout(): string;
  stderr(): string;
  /** Resolves once either stream matches, and rejects if the process ends first. */
  waitFor(pattern: RegExp): Promise<RegExpMatchArray>;
}

export interface Options {
  readonly env?: Readonly<Record<string, string>>;
}

/** A temporary folder in which to run the real CLI. */
export interface Sandbox {
  readonly folder: string;
  path(name: string): string;
  /** Returns the file's path. */
  write(name: string, content: string | Uint8Array): string;
  read(name: string): string;
  start(args: readonly string[], options?: Options): Running;
  run(args: readonly string[], options?: Options): Promise<Outcome>;
}

const folders: string[] = [];
const children: ChildProcess[] = [];

afterAll(async () => {
  // A killed process may still start a file, so the folders go only when all have ended.
  await Promise.all(children.filter((child) => child.kill("SIGKILL")).map((child) => once(child, "exit")));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

function start(cwd: string, args: readonly string[], { env }: Options = {}): Running {
  // A developer's own broker settings must not steer a test.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("NATS_"));
  const child = spawn(process.execPath, [CLI, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  children.push(child);
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const)
    child[name].setEncoding("utf8").on("data", (chunk) => {
      text[name] += chunk;
      child.emit("output");
    });
  const done = new Promise<Outcome>((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => resolve({ status, signal, ...text }));
  });
  const waitFor = (pattern: RegExp) =>
    new Promise<RegExpMatchArray>((resolve, reject) => {
      const look = () => {
        const match = text.stdout.match(pattern) ?? text.stderr.match(pattern);
        if (!match) return;
        child.off("output", look);
        resolve(match);
      };
      child.on("output", look);
      look();
      done.then(() => reject(new Error(`It ended before printing ${pattern}:\n${text.stderr}`)), reject);
    });
  return { child, done, waitFor, stdout: () => text.stdout, stderr: () => text.stderr };
}

/** The folder, and any process still running in it, go when the test file ends. */
export function sandbox(): Sandbox {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "chromacell-")));
  folders.push(folder);
  const path = (name: string) => join(folder, name);
  return {
    folder,
    path,
    write(name, content) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
      return path(name);
    },
    read: (name) => readFileSync(path(name), "utf8"),
    start: (args, options) => start(folder, args, options),
    run: (args, options) => start(folder, args, options).done,
  };
}
