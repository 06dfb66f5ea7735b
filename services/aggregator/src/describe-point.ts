import type { Campaign, Point } from "@chromacell/campaign";

/** A point in words: its id, and what the sweep sets. */
export function describePoint({ swept }: Campaign, { id, parameters }: Point): string {
  const values = swept.map((column) => `${column} ${parameters[column]}`);
  return `point ${id}${values.length > 0 ? ` (${values.join(", ")})` : ""}`;
}
