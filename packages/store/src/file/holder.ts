import { readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { hostname } from "node:os";
import { basename, dirname } from "node:path";

/** The run that writes a file. Its note lies beside the file, for the owner's eyes only. */
export interface Holder {
  readonly pid: number;
  readonly host: string;
  readonly since: string;
  /** Where it answers SQL. */
  readonly socket: string;
}

export const SOCKET_FOLDER_PREFIX = "chromacell-";
export const SOCKET_NAME = "sql.sock";

const notePath = (path: string): string => `${path}.holder`;

/** The note beside a file, if it is this user's. A run that was killed leaves its note behind. */
function readHolder(path: string): Holder | undefined {
  try {
    const { uid } = statSync(notePath(path));
    if (process.getuid && uid !== process.getuid() && process.getuid() !== 0) return undefined;
    const holder = JSON.parse(readFileSync(notePath(path), "utf8"));
    return typeof holder.socket === "string" ? holder : undefined;
  } catch {
    return undefined;
  }
}

/** Only for the process that has the file's lock. */
export function writeHolder(path: string, socket: string): void {
  removeHolder(path);
  const holder: Holder = { pid: process.pid, host: hostname(), since: new Date().toISOString(), socket };
  writeFileSync(notePath(path), JSON.stringify(holder), { mode: 0o600, flag: "wx" });
}

/** Removes the note, and the socket that it names. */
export function removeHolder(path: string): void {
  const socket = readHolder(path)?.socket;
  if (socket) removeSocket(socket);
  rmSync(notePath(path), { force: true });
}

export function removeSocket(socket: string): void {
  if (basename(socket) !== SOCKET_NAME || !basename(dirname(socket)).startsWith(SOCKET_FOLDER_PREFIX)) return;
  try {
    rmSync(socket, { force: true });
    rmdirSync(dirname(socket));
  } catch {
    // It is gone already, or was on another machine.
  }
}

/** A connection to the run that holds a file, if one is alive on this machine. */
export function callHolder(path: string): Promise<Socket | undefined> {
  const holder = readHolder(path);
  if (holder?.host !== hostname()) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const socket = connect({ path: holder.socket }, () => resolve(socket));
    socket.on("error", () => resolve(undefined));
  });
}

/** Who has a file locked: by the note where it agrees with DuckDB's message, else by that message. */
export function describeHolder(path: string, lockMessage = ""): string {
  const holder = readHolder(path);
  const [, program, pid] = /held in (.+?) \(PID (\d+)\)/.exec(lockMessage) ?? [];
  if (holder && (!pid || Number(pid) === holder.pid))
    return `a Chromacell run (process ${holder.pid} on ${holder.host}, since ${holder.since})`;
  return pid ? `${program} (process ${pid})` : "another program";
}
