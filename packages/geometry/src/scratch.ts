// An array with a buffer of its own takes a microsecond to make and to collect, and a plan needs dozens for a moment.
// These share buffers. No part of a buffer is handed out twice, but they are not for results, whose users may take
// a whole buffer for the array.

const SHARED_BYTES = 32_768;

let shared = new ArrayBuffer(0);
let used = SHARED_BYTES;

/** Makes room in `shared`, and returns where it starts. */
function take(bytes: number): number {
  if (used + bytes > SHARED_BYTES) [shared, used] = [new ArrayBuffer(SHARED_BYTES), 0];
  const start = used;
  used += (bytes + 7) & ~7;
  return start;
}

/** Zeros, for use within one computation. */
export function scratchInts(length: number): Int32Array {
  if (4 * length > SHARED_BYTES / 4) return new Int32Array(length);
  const start = take(4 * length);
  return new Int32Array(shared, start, length);
}

export function scratchDoubles(length: number): Float64Array {
  if (8 * length > SHARED_BYTES / 4) return new Float64Array(length);
  const start = take(8 * length);
  return new Float64Array(shared, start, length);
}
