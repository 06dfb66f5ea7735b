import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync } from "node:fs";
import { createServer, type Server, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@chromacell/text";
import type { DuckDBInstance } from "@duckdb/node-api";
import { removeSocket, SOCKET_FOLDER_PREFIX, SOCKET_NAME } from "../file/holder.ts";
import type { Lease } from "../file/lease.ts";
import type { Room } from "../file/memory-room.ts";
import type { PartChooser } from "../folder/choose-parts.ts";
import { type Gate, sqlError, streamRows } from "../read/stream-rows.ts";
import { checkLiveSql } from "./check-live-sql.ts";
import { type Question, receiveFrames, sendFrame } from "./frames.ts";
import { TOO_MUCH_MEMORY, watchQuery } from "./watch-query.ts";

/** Node's pool has four threads, and the writer must always find one free. */
const CALLS_AT_ONCE = 2;

function limitCalls(): Gate {
  let free = CALLS_AT_ONCE;
  const waiting: (() => void)[] = [];
  return async (call) => {
    if (free-- <= 0) await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await call();
    } finally {
      free++;
      waiting.shift()?.();
    }
  };
}

/** Gives a path for the socket, in a new folder that only its owner can enter. On Windows it is a named pipe. */
function socketPath(): string {
  if (process.platform === "win32") return `\\\\.\\pipe\\${SOCKET_FOLDER_PREFIX}${randomUUID()}`;
  // A socket's whole path may have about 100 bytes.
  const parent = Buffer.byteLength(tmpdir()) < 70 && existsSync(tmpdir()) ? tmpdir() : "/tmp";
  return join(mkdtempSync(join(parent, SOCKET_FOLDER_PREFIX)), SOCKET_NAME);
}

async function listen(server: Server, lease: Lease): Promise<void> {
  const socket = socketPath();
  try {
    await once(server.listen(socket), "listening");
    if (process.platform !== "win32") chmodSync(socket, 0o600);
    lease.announce(socket);
  } catch (error) {
    removeSocket(socket);
    throw error;
  }
}

async function answer(
  socket: Socket,
  question: Question,
  instance: DuckDBInstance,
  gate: Gate,
  parts: PartChooser | undefined,
): Promise<void> {
  const connection = await instance.connect();
  const watch = await watchQuery(instance, connection, () => !socket.destroyed);
  const whileAllowed: Gate = (call) =>
    gate(() =>
      socket.destroyed || watch.needsTooMuch() ? Promise.reject(new Error("Interrupted.")) : call(),
    );
  try {
    await sendFrame(socket, { kind: "accepted" });
    await checkLiveSql(connection, question.sql);
    // One transaction, so that the parts and the catalogue's own tables are those of one moment.
    if (parts) await connection.run("BEGIN");
    await parts?.choose(connection, question.sql, question.focus);
    for await (const batch of streamRows(connection, question.sql, question.parameters, whileAllowed))
      await sendFrame(socket, { kind: "rows", batch });
    await sendFrame(socket, { kind: "done" });
  } catch (thrown) {
    const error = watch.needsTooMuch() ? new Error(TOO_MUCH_MEMORY) : sqlError(thrown);
    await sendFrame(socket, {
      kind: "failed",
      message: error.message,
      isBadInput: error instanceof InputError,
    });
  } finally {
    await watch.end();
    connection.closeSync();
  }
}

async function serveClient(socket: Socket, respond: (question: Question) => Promise<void>): Promise<void> {
  const frames = receiveFrames<Question>(socket);
  const { value: question } = await frames.next();
  if (!question) return;
  // Reading on is what notices a client that has gone.
  void frames.next();
  await respond(question);
}

/** Answers read-only SQL on a local socket, and says so in the lease's note. Gives the function that stops it. */
export async function serveQueries(
  instance: DuckDBInstance,
  room: Room,
  lease: Lease,
  parts?: PartChooser,
): Promise<() => Promise<void>> {
  const gate = limitCalls();
  const clients = new Map<Socket, Promise<unknown>>();
  const server = createServer((socket) => {
    // A client that has gone needs no answer.
    const ignore = (): void => {};
    const respond = (question: Question): Promise<void> =>
      room(() => answer(socket, question, instance, gate, parts));
    const served = serveClient(socket.on("error", ignore), respond).catch(ignore);
    clients.set(
      socket,
      served.then(() => clients.delete(socket.end())),
    );
  });
  // Where no socket can be made, as in some sandboxes, the run goes on and queries wait for its end.
  await listen(server, lease).catch(() => server.close());
  return async () => {
    server.close();
    for (const client of clients.keys()) client.destroy();
    await Promise.all(clients.values());
  };
}
