import { createHash } from "node:crypto";
import { MODEL_VERSION } from "@chromacell/radio";

/**
 * `lines` say all that a point resolves to, defaults included. So a changed default gives a new id, and an id never
 * takes on a new meaning.
 */
export function pointId(lines: readonly string[]): string {
  const all = [`model=${MODEL_VERSION}`, ...lines.toSorted()];
  return createHash("sha256").update(all.join("\n")).digest("hex").slice(0, 16);
}
