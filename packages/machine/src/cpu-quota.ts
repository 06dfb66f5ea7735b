import { readFileSync } from "node:fs";
import { join } from "node:path";

function read(...path: string[]): string {
  try {
    return readFileSync(join(...path), "utf8").trim();
  } catch {
    return "";
  }
}

/** A control group's own quota, in cores. Version 2 writes "max" for none, and version 1 writes -1. */
function quotaOf(group: string): number {
  const both =
    read(group, "cpu.max") || `${read(group, "cpu.cfs_quota_us")} ${read(group, "cpu.cfs_period_us")}`;
  const [quota, period] = both.split(" ").map(Number);
  return quota > 0 && period > 0 ? quota / period : Number.POSITIVE_INFINITY;
}

/** The cores' worth of time that Linux's control groups allow this process, or Infinity. `root` holds /proc and /sys. */
export function cpuQuota(root = "/"): number {
  const quotas = read(root, "proc/self/cgroup")
    .split("\n")
    .flatMap((line) => {
      // A line is ID:CONTROLLERS:PATH, and version 2 names no controllers.
      const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      if (controllers !== "" && !controllers?.split(",").includes("cpu")) return [];
      const mount = join(root, "sys/fs/cgroup", controllers && "cpu");
      // Every group above ours limits it too, and a container may see its own at the top of the mount.
      const steps = path.split("/");
      return steps.map((_, i) => quotaOf(join(mount, ...steps.slice(0, i + 1))));
    });
  return Math.min(...quotas);
}
