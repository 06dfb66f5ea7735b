import { closeSync, constants, openSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import type { Done, Part } from "@chromacell/protocol";
import { type BatchResult, writeFailure } from "@chromacell/store";
import { stagedName } from "@chromacell/tables";
import { messageOf } from "@chromacell/text";

/** Where the parts of a run's unfinished batches wait. */
export interface PartStorage {
  /** The results, as the user named them. */
  readonly name: string;
  readonly folder: string;
  /** All the Parquet that has come through the broker. */
  relayedBytes: number;
}

/** Removes the staged files of an execution that will not be committed. */
export function removeStaged(storage: PartStorage, execution: string, tables: Iterable<string>): void {
  try {
    for (const table of tables) rmSync(join(storage.folder, stagedName(execution, table)), { force: true });
  } catch {
    // The staging folder goes as a whole when the run ends.
  }
}

/** Collects one runner's messages for a batch. They may come twice, and in any order. */
export class Assembly {
  done?: Done;
  private readonly parts = new Set<number>();
  /** The tables that may have a file in the staging folder. */
  private readonly staged = new Set<string>();

  constructor(
    private readonly execution: string,
    private readonly storage: PartStorage,
  ) {}

  /** Gives the batch's tables once it is whole. Throws if the message does not fit the others. */
  add(message: Part | Done): BatchResult["tables"] | undefined {
    if (message.kind === "done") this.done = message;
    else if (!this.parts.has(message.part)) {
      this.stage(message);
      this.parts.add(message.part);
    }
    for (const { table } of this.done?.files ?? []) this.staged.add(table);
    if (!this.done || this.parts.size < this.done.parts) return undefined;

    const { parts, files } = this.done;
    if ([...this.parts].some((part) => part >= parts)) throw new RangeError("its parts are misnumbered");
    return { folder: this.storage.folder, execution: this.execution, files, isSynced: parts === 0 };
  }

  /** Notes that its staged files have their final names, so that `discard` has none to remove. */
  markStored(): void {
    this.staged.clear();
  }

  discard(): void {
    removeStaged(this.storage, this.execution, this.staged);
  }

  /** The file is opened for each slice, because a thousand runners would need more descriptors than a process has. */
  private stage({ table, bytes, offset }: Part): void {
    this.staged.add(table);
    this.storage.relayedBytes += bytes.length;
    try {
      const path = join(this.storage.folder, stagedName(this.execution, table));
      const descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT);
      try {
        for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at, undefined, offset + at);
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      throw writeFailure(this.storage.name, messageOf(error));
    }
  }
}
