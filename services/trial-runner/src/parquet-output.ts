import { createHash } from "node:crypto";
import { closeSync, fchmodSync, fdatasync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { type StagedFile, stagedName } from "@chromacell/tables";
import { ParquetWriter } from "@chromacell/tables/parquet";
import { messageOf } from "@chromacell/text";
import { type Output, type SendPart, StagingError } from "./output.ts";

/** A slice stays under a broker's usual payload limit of 1 MiB. */
const SLICE_BYTES = 1_000_000;
/** A background sync starts whenever this many bytes are unsynced, so that little is left to wait for at the end. */
const SYNC_BYTES = 16 * 2 ** 20;

/** Takes one Parquet file's bytes, in order. */
interface Target {
  write(bytes: Uint8Array): void;
  end(): Promise<void>;
  abandon(): Promise<void>;
}

/** Cuts the file into slices for the broker. */
function sliceTarget(table: string, send: SendPart): Target {
  const slice = Buffer.allocUnsafe(SLICE_BYTES);
  let [filled, offset] = [0, 0];
  const flush = (): void => {
    if (filled > 0) send({ table, bytes: slice.subarray(0, filled), offset });
    [filled, offset] = [0, offset + filled];
  };
  return {
    write(bytes) {
      for (let at = 0; at < bytes.length; ) {
        const piece = bytes.subarray(at, at + SLICE_BYTES - filled);
        slice.set(piece, filled);
        [filled, at] = [filled + piece.length, at + piece.length];
        if (filled === SLICE_BYTES) flush();
      }
    },
    end: async () => flush(),
    abandon: async () => {},
  };
}

/** Creates a file that all who may read its folder may read, whatever this process's umask. */
function createShared(path: string): number {
  const descriptor = openSync(path, "wx");
  try {
    fchmodSync(descriptor, statSync(dirname(path)).mode & 0o666);
  } catch {
    // Some file systems have one mode for all their files. The run says so if it cannot read this one.
  }
  return descriptor;
}

/** Writes the file on shared storage. It makes no folder, so a runner that wakes after its run has ended leaves nothing. */
function fileTarget(path: string): Target {
  let descriptor: number | undefined;
  let [unsynced, syncing] = [0, Promise.resolve()];
  const sync = (): Promise<void> => promisify(fdatasync)(descriptor as number);
  const close = (): void => {
    const open = descriptor;
    descriptor = undefined;
    if (open !== undefined) closeSync(open);
  };
  const fail = (error: unknown): never => {
    throw new StagingError(messageOf(error));
  };
  const ignore = (): void => {};
  return {
    write(bytes) {
      try {
        descriptor ??= createShared(path);
        writeFileSync(descriptor, bytes);
      } catch (error) {
        fail(error);
      }
      unsynced += bytes.length;
      if (unsynced < SYNC_BYTES) return;
      [unsynced, syncing] = [0, syncing.then(sync)];
      // Its failure shows at the end.
      syncing.catch(ignore);
    },
    end() {
      syncing = syncing.then(sync);
      return syncing.then(close).catch(fail);
    },
    abandon: () =>
      syncing
        .catch(ignore)
        .then(close)
        .catch(ignore)
        .then(() => rmSync(path, { force: true }))
        .catch(ignore),
  };
}

/** One table's Parquet file, with the size and hash that the catalogue keeps of it. */
class TableFile {
  readonly writer: ParquetWriter;
  private readonly hash = createHash("sha256");
  private bytes = 0;

  constructor(
    private readonly table: string,
    readonly target: Target,
  ) {
    this.writer = new ParquetWriter((bytes) => {
      this.hash.update(bytes);
      this.bytes += bytes.length;
      target.write(bytes);
    });
  }

  async end(): Promise<StagedFile> {
    this.writer.end();
    await this.target.end();
    return { table: this.table, bytes: this.bytes, sha256: this.hash.digest("hex") };
  }
}

/** A Parquet file for each table of a batch: in the folder `staging` if there is one, and else through the broker. */
export function parquetOutput(execution: string, staging: string | undefined, send: SendPart): Output {
  const files = new Map<string, TableFile>();
  const open = (table: string): TableFile =>
    new TableFile(
      table,
      staging ? fileTarget(join(staging, stagedName(execution, table))) : sliceTarget(table, send),
    );
  return {
    add(block) {
      const file = files.get(block.table) ?? open(block.table);
      files.set(block.table, file);
      file.writer.add(block);
    },
    end: () => Promise.all([...files.values()].map((file) => file.end())),
    async abandon() {
      for (const { target } of files.values()) await target.abandon();
    },
  };
}
