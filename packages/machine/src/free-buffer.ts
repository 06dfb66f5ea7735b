import { MessageChannel } from "node:worker_threads";

/** A buffer that is sent to a closed port is detached and freed. */
const { port1: nowhere } = new MessageChannel();
nowhere.close();

/**
 * Frees the whole buffer behind some bytes at once. V8 would otherwise collect its whole heap for every 15 MB that
 * arrive, which takes longer than receiving them.
 */
export function freeBuffer({ buffer }: Uint8Array): void {
  nowhere.postMessage(undefined, [buffer as ArrayBuffer]);
}
