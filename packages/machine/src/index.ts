import { availableParallelism, totalmem } from "node:os";
import { cpuQuota } from "./cpu-quota.ts";

/** The cores that this process can keep busy. Node 20 counts the host's, even in a container with a CPU quota. */
export function availableCores(): number {
  return Math.min(availableParallelism(), Math.ceil(cpuQuota()));
}

/** The bytes of memory that the machine has, or that this process's container allows. */
export function availableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
}
