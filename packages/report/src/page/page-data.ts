import type { Target } from "../types.ts";

/** What the page hands to its script, as JSON. */
export interface PageData {
  /** Starts the name of each download. */
  readonly prefix: string;
  /** By name. */
  readonly files: Readonly<Record<string, string>>;
  /** Per panel, in the page's order. */
  readonly targets: readonly (readonly Target[])[];
}
