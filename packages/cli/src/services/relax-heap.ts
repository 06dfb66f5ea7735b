import { setFlagsFromString } from "node:v8";

/** Once a flag has changed, V8 refuses all cached bytecode, Node's own too. So the threads get time to start first. */
const AFTER_MS = 2000;

/**
 * Heaps here are small and messages are large, so V8 would collect in full after every few batches: a tenth of
 * a run's time. The setting holds for the whole process, so the library leaves it alone.
 */
export function relaxHeap(): void {
  setTimeout(() => setFlagsFromString("--heap-growing-percent=200"), AFTER_MS).unref();
}
