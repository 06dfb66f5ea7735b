import { MessageChannel } from "node:worker_threads";

/** A socket gives at most 64 kB at a time, so a body of this size was put together in a buffer of its own. */
const LEAST_BYTES = 256 * 1024;

/** A buffer that is sent to a closed port is detached and freed. */
const { port1: nowhere } = new MessageChannel();
nowhere.close();

/**
 * Frees a large message's memory at once. V8 would otherwise collect its whole heap for every 15 MB that arrive,
 * which takes longer than receiving them.
 */
export function releaseBody(body: Uint8Array): void {
  if (body.length >= LEAST_BYTES) nowhere.postMessage(undefined, [body.buffer as ArrayBuffer]);
}
