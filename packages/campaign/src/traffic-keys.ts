// The rows of the key table that describe traffic.
import type { DependentDefault, KeySpec } from "./key.ts";
import { TRAFFIC } from "./scopes.ts";
import { number, oneOf, positive } from "./value-types.ts";

/** Slips of unit are refused with the point, where the message can say which unit is meant. */
const amount = positive(1e15);

const busyShare = { ...number(0.01, 0.95), expected: "a share from 0.01 to 0.95, such as 0.5 for 50%" };

/** An overloaded network fills up until its first files are dropped. */
const DEFAULT_WARMUP: DependentDefault = { text: "the timeout", of: (at) => at("traffic.timeout") };

// biome-ignore format: a table, with what a key does on its first line and what it means on its second
export const TRAFFIC_KEYS = {
  "traffic.offeredMbps": { type: amount, optional: true,
    meaning: "The mean load offered to a station, in Mbit/s. Setting it turns traffic on: files come and go, where otherwise every user always has data", column: ["offered_mbps", "Offered load", "Mbit/s"] },
  "traffic.utilization": { type: busyShare, optional: true,
    meaning: "In place of a load: the run finds the one at which uncoordinated uses this share of its slots, and offers it to every scheme", column: ["target_utilization", "Utilisation without coordination"] },
  "traffic.model": { type: oneOf("ftp3", "ftp1"), default: "ftp3", scope: TRAFFIC,
    meaning: "Whether the drop's users stay and queue their files, or each file is a new user", column: ["traffic_model", "Traffic model"] },
  "traffic.fileMb": { type: amount, default: 0.5, scope: TRAFFIC,
    meaning: "A file's size or mean size, in millions of bytes", column: ["file_mb", "File size", "MB"] },
  "traffic.fileSizes": { type: oneOf("fixed", "exponential"), default: "fixed", scope: TRAFFIC,
    meaning: "The law of the files' sizes", column: ["file_sizes", "Law of file sizes"] },
  "traffic.timeout": { type: amount, default: 8, scope: TRAFFIC,
    meaning: "A file is dropped this many seconds after it arrives", column: ["timeout", "Timeout", "s"] },
  "traffic.warmup": { type: number(0, 1e15), default: DEFAULT_WARMUP, scope: TRAFFIC,
    meaning: "The seconds of a drop before it is measured", column: ["warmup", "Warm-up", "s"] },
  "traffic.seconds": { type: amount, default: 10, scope: TRAFFIC,
    meaning: "The seconds of a drop in which its measured files arrive", column: ["traffic_seconds", "Measured time", "s"] },
} as const satisfies Record<string, KeySpec>;
