import { freeBuffer } from "@chromacell/machine";

/** A socket gives at most 64 kB at a time, and Node pools only small buffers. So a body of this size has its own. */
const LEAST_BYTES = 256 * 1024;

export function releaseBody(body: Uint8Array): void {
  if (body.length >= LEAST_BYTES) freeBuffer(body);
}
