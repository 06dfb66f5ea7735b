import { closeSync, constants, openSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import type { Done, Part } from "@chromacell/protocol";
import { type ArrowPart, type BatchResult, writeFailure } from "@chromacell/store";
import { stagedName } from "@chromacell/tables";
import { messageOf } from "@chromacell/text";
import { Spool } from "./spool.ts";

/** The Arrow parts of unfinished batches go to disk past this, since one replicate can give millions of rows. */
const MEMORY_BYTES = 128 * 2 ** 20;

/** Where the parts of a run's unfinished batches wait. */
export interface PartStorage {
  /** The run's staging folder, or for a result file the folder that holds it. */
  readonly folder: string;
  readonly isStaging: boolean;
  /** The bytes that unfinished batches hold in memory. */
  bytes: number;
  /** All the Parquet that has come through the broker. */
  relayedBytes: number;
}

/** Removes the staged files of an execution that will not be committed. */
export function removeStaged(storage: PartStorage, execution: string, tables: Iterable<string>): void {
  if (!storage.isStaging) return;
  try {
    for (const table of tables) rmSync(join(storage.folder, stagedName(execution, table)), { force: true });
  } catch {
    // The staging folder goes as a whole when the run ends.
  }
}

/** Collects one runner's messages for a batch. They may come twice, and in any order. */
export class Assembly {
  /** The size of its Arrow parts, in memory or not. */
  bytes = 0;
  done?: Done;
  private readonly parts = new Map<number, ArrowPart | undefined>();
  private readonly spool: Spool;
  /** The tables that may have a file in the staging folder. */
  private readonly staged = new Set<string>();
  private inMemory = 0;

  constructor(
    private readonly execution: string,
    private readonly storage: PartStorage,
  ) {
    this.spool = new Spool(storage.folder);
  }

  /** Gives the batch's tables once it is whole. Throws if the message does not fit the others. */
  add(message: Part | Done): BatchResult["tables"] | undefined {
    if (message.kind === "done") this.done = message;
    else if (!this.parts.has(message.part)) this.parts.set(message.part, this.keep(message));
    for (const { table } of this.done?.files ?? []) this.staged.add(table);
    if (!this.done || this.parts.size < this.done.parts) return undefined;

    const { parts, files, planKeys = [] } = this.done;
    if ([...this.parts.keys()].some((part) => part >= parts))
      throw new RangeError("its parts are misnumbered");
    if (this.storage.isStaging !== (files !== undefined))
      throw new RangeError("it is not in the format ordered");
    this.leaveMemory();
    if (files)
      return {
        kind: "parquet",
        folder: this.storage.folder,
        execution: this.execution,
        files,
        isSynced: parts === 0,
      };
    return {
      kind: "arrow",
      planKeys,
      parts: Array.from({ length: parts }, (_, i) => this.parts.get(i) ?? []).flat(),
    };
  }

  /** Notes that its staged files have their final names, so that `discard` has none to remove. */
  markStored(): void {
    this.staged.clear();
  }

  discard(): void {
    this.leaveMemory();
    this.spool.close();
    removeStaged(this.storage, this.execution, this.staged);
  }

  private keep({ table, bytes, offset }: Part): ArrowPart | undefined {
    if (this.storage.isStaging !== (offset !== undefined))
      throw new RangeError("it is not in the format ordered");
    if (offset !== undefined) {
      this.stage(table, bytes, offset);
      return undefined;
    }
    this.bytes += bytes.length;
    if (this.storage.bytes + bytes.length > MEMORY_BYTES) return { table, read: this.spool.put(bytes) };
    this.storage.bytes += bytes.length;
    this.inMemory += bytes.length;
    return inMemory(table, bytes);
  }

  /** The file is opened for each slice, because a thousand runners would need more descriptors than a process has. */
  private stage(table: string, bytes: Uint8Array, offset: number): void {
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
      throw writeFailure(join(this.storage.folder, "..", ".."), messageOf(error));
    }
  }

  private leaveMemory(): void {
    this.storage.bytes -= this.inMemory;
    this.inMemory = 0;
  }
}

/** It stands apart from `keep`, whose closures would hold on to the bytes that were spooled. */
function inMemory(table: string, bytes: Uint8Array): ArrowPart {
  return { table, read: () => bytes };
}
