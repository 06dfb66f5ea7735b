import type { Settings } from "./collect-settings.ts";
import type { Key } from "./key.ts";
import type { Tree } from "./parse-tree.ts";

/** A swept key and its values, or the cases and their names. */
export interface Axis {
  readonly key: Key;
  readonly values: readonly Tree[];
  /** The keys whose values depend on this axis. */
  readonly paths: ReadonlySet<string>;
  /** What each case sets. */
  readonly cases?: readonly Settings[];
}
