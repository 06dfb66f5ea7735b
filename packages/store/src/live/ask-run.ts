import type { Socket } from "node:net";
import { InputError } from "@chromacell/text";
import { describeHolder } from "../file/holder.ts";
import type { ResultFile } from "../file/locate.ts";
import type { RowBatch } from "../types.ts";
import { type Answer, type Question, receiveFrames, sendFrame } from "./frames.ts";

const ACCEPT_MS = 30_000;

/** Asks the run that holds a file. Returns false if the run ended before its first row, so the file can be asked. */
export async function* askRun(
  file: ResultFile,
  socket: Socket,
  question: Question,
): AsyncGenerator<RowBatch, boolean> {
  let [isSilent, hasRows] = [false, false];
  const timer = setTimeout(() => {
    isSilent = true;
    socket.destroy();
  }, ACCEPT_MS);
  try {
    // A failure to send shows below, as a connection that closes with no answer.
    sendFrame(socket, question).catch(() => socket.destroy());
    for await (const frame of receiveFrames<Answer>(socket)) {
      clearTimeout(timer);
      if (frame.kind === "done") return true;
      if (frame.kind === "failed") throw new (frame.isBadInput ? InputError : Error)(frame.message);
      if (frame.kind !== "rows") continue;
      hasRows = true;
      yield frame.batch;
    }
  } finally {
    clearTimeout(timer);
    socket.destroy();
  }
  if (isSilent)
    throw new Error(
      `${file.name}: it is held by ${describeHolder(file.path)}, which does not answer. Is it suspended?`,
    );
  if (hasRows)
    throw new Error(`${file.name}: the run ended while it was answering, so rows are missing. Ask again.`);
  return false;
}
