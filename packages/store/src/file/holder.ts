// Whoever writes results keeps a note beside them, FILE.holder-TOKEN, and renews it. This is how others read such notes.
import { readdirSync, readFileSync, readlinkSync, rmdirSync, rmSync, statSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { attempt } from "./attempt.ts";
import { RETRY_MS } from "./claims.ts";

export interface Holder {
  readonly pid: number;
  readonly host: string;
  readonly machine: string;
  readonly since: string;
  /** That of the note itself, by which a copy of it can be told. */
  readonly inode: string;
  /** Where it answers SQL. */
  readonly socket?: string;
}

interface Note {
  /** It differs after each renewal. */
  readonly state: string;
  readonly ageMs: number;
  /** Undefined while the note is half written. */
  readonly holder?: Holder;
  /** True if it was written on this machine, and its process is gone or holds the original of this copy. */
  readonly isVoid: boolean;
  /** Set only if it is this user's, on this machine. */
  readonly socket?: string;
}

/** A holder that has not renewed its note for this long has lost its right to write. */
const SILENCE_MS = 20_000;

export const SOCKET_FOLDER_PREFIX = "chromacell-";
export const SOCKET_NAME = "sql.sock";

/** Equal for processes that see each other's ids. Containers may share a host name, and not their processes. */
export function thisMachine(): string {
  const boot = attempt(() => readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim());
  return [hostname(), boot, attempt(() => readlinkSync("/proc/self/ns/pid"))].join(" ");
}

/** The paths of the notes beside a file. */
export function notesOf(path: string): string[] {
  const prefix = `${basename(path)}.holder`;
  return (attempt(() => readdirSync(dirname(path))) ?? [])
    .filter((name) => name.startsWith(prefix) && /^(-[0-9a-f]{16})?$/.test(name.slice(prefix.length)))
    .map((name) => join(dirname(path), name));
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function readNote(path: string): Note | undefined {
  // Reading comes first, since opening a file is what makes an NFS client ask the server about it.
  const text = attempt(() => readFileSync(path, "utf8"));
  const stats = attempt(() => statSync(path, { bigint: true }));
  if (!stats) return undefined;
  const holder = attempt((): Holder => JSON.parse(text ?? ""));
  const isLocal = holder?.machine === thisMachine();
  const isOriginal = holder?.inode === String(stats.ino);
  const isOwn = [0, Number(stats.uid)].includes(process.getuid?.() ?? 0);
  return {
    state: `${stats.mtimeNs} ${text}`,
    ageMs: Math.max(0, Date.now() - Number(stats.mtimeMs)),
    holder,
    isVoid: isLocal && !(isOriginal && isAlive(holder.pid)),
    socket: isLocal && isOriginal && isOwn ? holder.socket : undefined,
  };
}

function call(note: Note | undefined): Promise<Socket | undefined> {
  const path = note?.socket;
  if (typeof path !== "string") return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const socket = connect({ path }, () => resolve(socket));
    socket.on("error", () => resolve(undefined));
  });
}

/** A connection to the run that holds a file, if one is alive on this machine. */
export async function callHolder(path: string): Promise<Socket | undefined> {
  for (const note of notesOf(path)) {
    const socket = await call(readNote(note));
    if (socket) return socket;
  }
  return undefined;
}

/** A holder that is `silent` is probably dead, but may only be suspended. */
export type Fate = "alive" | "ended" | "silent";

/**
 * Watches a note until its holder's fate is known. Its age shortens the watch, but not below `leastMs`,
 * because another machine's clock may be wrong.
 */
export async function fateOf(path: string, leastMs: number): Promise<Fate> {
  const first = readNote(path);
  const deadline = performance.now() + Math.max(leastMs, SILENCE_MS - (first?.ageMs ?? 0));
  for (let note = first; note && !note.isVoid; note = readNote(path)) {
    // The socket of a suspended process still takes calls.
    if (note.state !== first?.state || (await call(note))?.destroy()) return "alive";
    if (performance.now() >= deadline) return "silent";
    await setTimeout(RETRY_MS);
  }
  return "ended";
}

/** Removes a note, and the socket that it names. */
export function removeNote(path: string): void {
  const socket = readNote(path)?.socket;
  if (typeof socket === "string") removeSocket(socket);
  attempt(() => rmSync(path));
}

export function removeSocket(socket: string): void {
  if (basename(socket) !== SOCKET_NAME || !basename(dirname(socket)).startsWith(SOCKET_FOLDER_PREFIX)) return;
  attempt(() => rmSync(socket));
  attempt(() => rmdirSync(dirname(socket)));
}

/** Who has a file: the program that DuckDB's message names, else the run that last renewed a note. */
export function describeHolder(path: string, lockMessage = "", except?: string): string {
  const [, program, pid] = /(?:held|already open) in\s+(.+?) \(PID (\d+)\)/.exec(lockMessage) ?? [];
  const holder = notesOf(path)
    .flatMap((note) => (note === except ? [] : (readNote(note) ?? [])))
    .sort((a, b) => a.ageMs - b.ageMs)
    .find(({ isVoid }) => !isVoid)?.holder;
  if (holder && (!pid || Number(pid) === holder.pid))
    return `a Chromacell run (process ${holder.pid} on ${holder.host}, since ${holder.since})`;
  return pid ? `${program} (process ${pid})` : "another program";
}
