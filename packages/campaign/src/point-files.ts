import { createHash } from "node:crypto";
import { resolve } from "node:path";
import type { GeneratedLayout } from "@chromacell/geometry";
import { generatedWindow } from "@chromacell/geometry";
import type { DemandFile, Remarks, Sites } from "@chromacell/sites";
import { InputError } from "@chromacell/text";
import { type Draft, writtenAt } from "./draft.ts";
import type { Values } from "./key.ts";
import { keyAt } from "./keys.ts";
import { count, LIMITS } from "./limits.ts";

/** What a file held, and a hash of it. */
export interface Read<Content> {
  readonly content: Content;
  readonly hash: string;
}

function hashOf(...arrays: (Float64Array | undefined)[]): string {
  const hash = createHash("sha256");
  for (const array of arrays) if (array) hash.update(`${array.length}:`).update(array);
  return hash.digest("hex");
}

function readerOptions(section: string, values: Values): Values {
  const entries = Object.entries(values).filter(
    ([name]) => name !== "file" && keyAt(`${section}.${name}`)?.reading,
  );
  const where = entries.flatMap(([name, value]) =>
    name.startsWith("where.") ? [[name.slice("where.".length), value]] : [],
  );
  const others = entries.filter(([name]) => !name.startsWith("where."));
  return { ...Object.fromEntries(others), ...(where.length > 0 && { where: Object.fromEntries(where) }) };
}

/** Reads the files that points name, each way once. A file that cannot be read gives a fault and undefined. */
export class PointFiles {
  private readonly readings = new Map<string, Read<Remarks> | undefined>();

  constructor(private readonly draft: Draft) {}

  sites(values: Values, choice: readonly number[]): Promise<Read<Sites> | undefined> {
    const { mergeRadius, margin, maxRange } = values as Record<string, number>;
    const options = { ...readerOptions("layout", values), mergeRadius, margin, maxRange };
    return this.read("layout", choice, [values.file, options], async (file) => {
      const { readSites } = await import("@chromacell/sites");
      const content = await readSites(file, options, "layout");
      return { content, hash: hashOf(content.topology.stations, content.topology.window) };
    });
  }

  demand(
    values: Values,
    choice: readonly number[],
    into: Read<Sites> | GeneratedLayout,
  ): Promise<Read<DemandFile> | undefined> {
    const options = readerOptions("users", values);
    const frame = "content" in into ? into.content : generatedWindow(into);
    const frameKey =
      "content" in into ? [into.hash, into.content.projection?.name, into.content.topology.maxRange] : frame;
    return this.read("users", choice, [values.file, options, frameKey], async (file) => {
      const { readDemand } = await import("@chromacell/sites");
      const content = await readDemand(file, frame, options, "users");
      return { content, hash: hashOf(content.demand.points, content.demand.weights) };
    });
  }

  private async read<Content extends Remarks>(
    section: string,
    choice: readonly number[],
    inputs: readonly unknown[],
    reader: (file: string) => Promise<Read<Content>>,
  ): Promise<Read<Content> | undefined> {
    const { directory, faults, notes } = this.draft;
    const id = JSON.stringify([section, inputs]);
    if (this.readings.has(id)) return this.readings.get(id) as Read<Content> | undefined;
    const file = writtenAt(this.draft, choice, `${section}.file`);
    this.readings.set(id, undefined);
    try {
      if (this.readings.size > LIMITS.readings)
        throw new InputError(
          `the sweep reads files in over ${count(LIMITS.readings)} ways, which is the limit. Sweep fewer values.`,
        );
      const read = await reader(resolve(directory, String(file?.value)));
      for (const note of read.content.notes) notes.add(note);
      for (const warning of read.content.warnings) notes.add(`Warning: ${warning}`);
      this.readings.set(id, read);
      return read;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.add(file?.place, `${section}.file`, error.message);
      return undefined;
    }
  }
}
