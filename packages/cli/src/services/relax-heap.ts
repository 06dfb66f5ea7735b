import { setFlagsFromString } from "node:v8";

/**
 * Heaps here are small and messages are large, so V8 would collect in full after every few batches: a tenth of
 * a run's time. The setting holds for the whole process, so the library leaves it alone.
 */
export function relaxHeap(): void {
  setFlagsFromString("--heap-growing-percent=200");
}
